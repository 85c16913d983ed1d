# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, table 5: handcrafted features with shallow classifiers, tested on the
# fifth session.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
# Hum: a notch at 50 Hz and its harmonics, as in the paper, and nothing more.
# Departures:
# - Above 45 Hz the band-pass falls over 11 Hz, as MNE's does by default. The paper's falls over 2 Hz.
# - LightGBM stands in for XGBoost, and a shallow classifier is refitted with the validation session.
# - Our own search tunes, in place of Optuna.
#
#   eegml run experiments/derakhshesh/features.yaml --data FOLDER --out RUN
events: [backward, forward, left, right, stop]
window: 2  # one for each imagined word, from its start
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average, remove-hum=false
repair: 0.02
validate: session=04
test: session=05
trials: 20  # tunes the classifier on the fourth session
vary:
  features:
    statistical: moments(log=false)  # 84.40% with the SVM, and 77.82% with XGBoost
    wavelet: wavelet(log=false, levels=6)  # 94.17% and 80.45%
  learners: [svm(kernel=rbf), lightgbm]
