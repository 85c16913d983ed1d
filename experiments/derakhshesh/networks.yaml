# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, table 6: three networks, trained on three sessions, stopped early on
# the fourth and tested on the fifth.
# They are EEGNet (Lawhern et al.), ShallowConvNet (Schirrmeister et al.) and EEG Conformer (Song et al.).
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
# Hum: a notch at 50 Hz and its harmonics, as in the paper, and nothing more.
# Departures:
# - Above 45 Hz the band-pass falls over 11 Hz, as MNE's does by default. The paper's falls over 2 Hz.
# - Our own search tunes, in place of Optuna.
#
#   eegml run experiments/derakhshesh/networks.yaml --data FOLDER --out RUN
events: [backward, forward, left, right, stop]
window: 2  # one for each imagined word, from its start
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average, remove-hum=false
repair: 0.02
validate: session=04
test: session=05
trials: 10  # tunes the learning rate, the weight decay and the batch size
audit: false
vary:
  learners:
    - eegnet(size=paper)  # 75.56%
    - shallow(size=paper)  # 96.43%
    - conformer(size=paper)  # 97.93%
