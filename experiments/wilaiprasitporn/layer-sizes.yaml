# Wilaiprasitporn et al., tables VII and VIII: the number of convolutions and of recurrent units.
# The data are DEAP's preprocessed files, s01.dat to s32.dat.
# Each trial is a recording, so no trial lies on two sides of a fold.
# Hum: the band-pass is the only filter, as in the paper.
# Departure: every trial is used, where the paper draws five for each person and state.
#
#   eegml run experiments/wilaiprasitporn/layer-sizes.yaml --data FOLDER --out runs/wilaiprasitporn-layer-sizes
window: 10
split: recording
folds: 10
trials: 1
audit: false
filter: low-hz=4, high-hz=40, design=butterworth, remove-hum=false
vary:
  learners:
    gru 128 / 32-16: cnn-gru(size=paper, filters=[128], units=[32, 16])
    gru 128-64 / 32-16: cnn-gru(size=paper, filters=[128, 64], units=[32, 16])
    gru 128-64-32 / 32-16: cnn-gru(size=paper, filters=[128, 64, 32], units=[32, 16])
    gru 128-64-32 / 16-8: cnn-gru(size=paper, filters=[128, 64, 32], units=[16, 8])
    gru 128-64-32 / 64-32: cnn-gru(size=paper, filters=[128, 64, 32], units=[64, 32])
    lstm 128 / 32-16: cnn-lstm(size=paper, filters=[128], units=[32, 16])
    lstm 128-64 / 32-16: cnn-lstm(size=paper, filters=[128, 64], units=[32, 16])
    lstm 128-64-32 / 32-16: cnn-lstm(size=paper, filters=[128, 64, 32], units=[32, 16])
    lstm 128-64-32 / 16-8: cnn-lstm(size=paper, filters=[128, 64, 32], units=[16, 8])
    lstm 128-64-32 / 64-32: cnn-lstm(size=paper, filters=[128, 64, 32], units=[64, 32])
