# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, table 5: the embedding of a fine-tuned MOMENT, with shallow classifiers and with its own head.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
# Put the published weights in moment-small/model.safetensors, under the folder that you run from. The base and large sizes load the same way.
#
#   eegml run experiments/derakhshesh/moment.yaml --data FOLDER --out runs/derakhshesh-moment
window: 2
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average
repair: 0.02
validate: session=04
test: session=05
trials: 1
vary:
  classifier:
    svm: {features: "moment(folder=moment-small, tuning=full)", learners: svm(kernel=rbf)}  # 89.47%
    boosted trees: {features: "moment(folder=moment-small, tuning=full)", learners: lightgbm}  # 86.09% with XGBoost
    head: {learners: "moment(folder=moment-small, tuning=full)"}  # 88.53%
