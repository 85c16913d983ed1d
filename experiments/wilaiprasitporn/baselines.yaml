# Wilaiprasitporn et al., experiment IV: the SVM, and Mahalanobis distances fused over all electrodes or all pairs.
# The data are DEAP's preprocessed files, s01.dat to s32.dat.
# Each trial is a recording, so no trial lies on two sides of a fold.
# Hum: the band-pass is the only filter, as in the paper.
# Departure: every trial is used, where the paper draws five for each person and state.
#
#   eegml run experiments/wilaiprasitporn/baselines.yaml --data FOLDER --out runs/wilaiprasitporn-baselines
window: 10
split: recording
folds: 10
trials: 1
audit: false
filter: low-hz=4, high-hz=40, design=butterworth, remove-hum=false
vary:
  method:
    spectrum, svm: {features: "welch(low-hz=4, high-hz=40, log=false)", learners: svm, trials: 5}
    spectrum, mahalanobis: {features: "welch(low-hz=4, high-hz=40)", learners: fusion}
    coherence, mahalanobis: {features: coherence(segment-seconds=1), learners: fusion}
