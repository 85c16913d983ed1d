# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, table 7: the embedding of MOMENT (Goswami et al.) as published,
# without fine-tuning.
# The data are the authors' cueless imagined speech set: the folder that holds sub-XX/ses-YY/eeg/*_eeg.fif.
# Put the published weights in moment-small/model.safetensors, under the folder that you run from. Do the same for
# moment-base and moment-large.
# Hum: a notch at 50 Hz and its harmonics, as in the paper, and nothing more.
# Departures:
# - Above 45 Hz the band-pass falls over 11 Hz, as MNE's does by default. The paper's falls over 2 Hz.
# - LightGBM stands in for XGBoost, and a shallow classifier is refitted with the validation session.
# - Our own search tunes, in place of Optuna.
#
#   eegml run experiments/derakhshesh/moment-zero-shot.yaml --data FOLDER --out RUN
events: [backward, forward, left, right, stop]
window: 2  # one for each imagined word, from its start
filter: low-hz=3, high-hz=45, notch-hz=50, reference=average, remove-hum=false
repair: 0.02
validate: session=04
test: session=05
trials: 20  # tunes the classifier on the fourth session
vary:
  features:
    small: moment(folder=moment-small, tuning=none)  # 80.08% with the SVM, and 77.82% with XGBoost
    base: moment(folder=moment-base, tuning=none)  # 81.39% and 79.14%
    large: moment(folder=moment-large, tuning=none)  # 79.51% and 78.01%
  learners: [svm(kernel=rbf), lightgbm]
