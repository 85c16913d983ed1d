# Wilaiprasitporn et al., table V: identification within each state of valence and arousal.
# The networks reach 99.7 to 100%, and the SVM 33 to 36%.
# The data are DEAP's preprocessed files, s01.dat to s32.dat.
# Each trial is a recording, so no trial lies on two sides of a fold.
# Hum: the band-pass is the only filter, as in the paper.
# Departures:
# - Every trial is used, where the paper draws five for each person and state.
# - There are five folds, not ten.
#
#   eegml run experiments/wilaiprasitporn/affective-states.yaml --data FOLDER --out runs/wilaiprasitporn-affective-states
window: 10
split: recording
folds: 5  # a person may have no more than five trials in a state
trials: 1
audit: false
filter: low-hz=4, high-hz=40, design=butterworth, remove-hum=false
vary:
  state:
    LL: {where: state=LL}
    LH: {where: state=LH}
    HL: {where: state=HL}
    HH: {where: state=HH}
    all: {}
  method:
    cnn-gru: {learners: cnn-gru(size=paper)}
    cnn-lstm: {learners: cnn-lstm(size=paper)}
    svm: {features: "welch(low-hz=4, high-hz=40, log=false)", learners: svm, trials: 5}
