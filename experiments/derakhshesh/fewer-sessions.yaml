# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, figure 4: the two best networks with fewer training sessions.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
# Hum: a notch at 50 Hz and its harmonics, as in the paper, and nothing more.
# Departures:
# - Above 45 Hz the band-pass falls over 11 Hz, as MNE's does by default. The paper's falls over 2 Hz.
# - Our own search tunes, in place of Optuna.
#
#   eegml run experiments/derakhshesh/fewer-sessions.yaml --data FOLDER --out RUN
events: [backward, forward, left, right, stop]
window: 2  # one for each imagined word, from its start
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average, remove-hum=false
repair: 0.02
validate: session=04
test: session=05
trials: 10
audit: false
vary:
  sessions:
    one: {train: session=01}
    two: {train: session=01..02}
    three: {train: session=01..03}
  learners: [shallow(size=paper), conformer(size=paper)]
