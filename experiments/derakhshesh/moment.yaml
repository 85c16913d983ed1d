# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, table 5: the embedding of a fine-tuned MOMENT (Goswami et al.), with
# shallow classifiers and with its own head.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
# Put the published weights in moment-small/model.safetensors, under the folder that you run from.
# Hum: a notch at 50 Hz and its harmonics, as in the paper, and nothing more.
# Departures:
# - Above 45 Hz the band-pass falls over 11 Hz, as MNE's does by default. The paper's falls over 2 Hz.
# - LightGBM stands in for XGBoost, and a shallow classifier is refitted with the validation session.
# - The classifiers are not tuned.
# - Only the small size is listed. The base and large sizes load the same way.
#
#   eegml run experiments/derakhshesh/moment.yaml --data FOLDER --out RUN
events: [backward, forward, left, right, stop]
window: 2  # one for each imagined word, from its start
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average, remove-hum=false
repair: 0.02
validate: session=04
test: session=05
trials: 1
vary:
  classifier:
    svm: {features: "moment(folder=moment-small, tuning=full)", learners: svm(kernel=rbf)}  # 89.47%
    boosted trees: {features: "moment(folder=moment-small, tuning=full)", learners: lightgbm}  # 86.09% with XGBoost
    head: {learners: "moment(folder=moment-small, tuning=full)"}  # 88.53%
