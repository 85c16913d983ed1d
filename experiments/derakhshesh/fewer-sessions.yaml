# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, figure 4: the two best networks with fewer training sessions.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
#
#   eegml run experiments/derakhshesh/fewer-sessions.yaml --data FOLDER --out runs/derakhshesh-fewer-sessions
window: 2
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average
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
