# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, table 5: handcrafted features with shallow classifiers, tested on the fifth session.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
# Departures: LightGBM stands in for XGBoost, and the classifier is refitted with the validation session.
#
#   eegml run experiments/derakhshesh/features.yaml --data FOLDER --out runs/derakhshesh-features
window: 2
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average
repair: 0.02
validate: session=04
test: session=05
trials: 20  # tunes the classifier on the fourth session
vary:
  features:
    statistical: moments(log=false)  # 84.40% with the SVM, and 77.82% with XGBoost
    wavelet: wavelet(log=false, levels=6)  # 94.17% and 80.45%
  learners: [svm(kernel=rbf), lightgbm]
