# Wilaiprasitporn et al., table VI: identification in each frequency band.
# The data are DEAP's preprocessed files, s01.dat to s32.dat.
# Each trial is a recording, so no trial lies on two sides of a fold.
# Hum: the band-pass is the only filter, as in the paper.
# Departure: every trial is used, where the paper draws five for each person and state.
#
#   eegml run experiments/wilaiprasitporn/bands.yaml --data FOLDER --out runs/wilaiprasitporn-bands
window: 10
split: recording
folds: 10
trials: 1
audit: false
vary:
  filter:
    theta: low-hz=4, high-hz=8, design=butterworth, remove-hum=false
    alpha: low-hz=8, high-hz=15, design=butterworth, remove-hum=false
    beta: low-hz=15, high-hz=32, design=butterworth, remove-hum=false
    gamma: low-hz=32, high-hz=40, design=butterworth, remove-hum=false
    all bands: low-hz=4, high-hz=40, design=butterworth, remove-hum=false
  method:
    cnn-gru: {learners: cnn-gru(size=paper)}
    cnn-lstm: {learners: cnn-lstm(size=paper)}
    svm: {features: "welch(low-hz=4, high-hz=40, log=false)", learners: svm, trials: 5}
