# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, table 6: three networks, trained on three sessions, stopped early on the fourth and tested on the fifth.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
#
#   eegml run experiments/derakhshesh/networks.yaml --data FOLDER --out runs/derakhshesh-networks
window: 2
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average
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
