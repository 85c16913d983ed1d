# Wilaiprasitporn et al., figure 4: five sets of five electrodes. The frontal set is best, with 99.17% for the CNN-GRU.
# The data are DEAP's preprocessed files, s01.dat to s32.dat.
# Each trial is a recording, so no trial lies on two sides of a fold.
# Hum: the band-pass is the only filter, as in the paper.
# Departure: every trial is used, where the paper draws five for each person and state.
# The paper lists only the frontal set. The other four presets are our reading of their names.
#
#   eegml run experiments/wilaiprasitporn/electrodes.yaml --data FOLDER --out runs/wilaiprasitporn-electrodes
window: 10
split: recording
folds: 10
trials: 1
audit: false
filter: low-hz=4, high-hz=40, design=butterworth, remove-hum=false
vary:
  channels: [frontal-5, central-parietal-5, temporal-5, occipital-parietal-5, frontal-parietal-5]
  learners: [cnn-gru(size=paper), cnn-lstm(size=paper)]
