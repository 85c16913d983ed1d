# Buzzelli, Bianco and Napoletano, table II: five imagined actions, with one model for all people.
# Departures: a trial gives one window, from its cue, and rest is the pause between trials, not the eyes-closed run.
# All people are used: the paper leaves out six that it does not name.
#
#   eegml download eegmmidb --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/actions-across-people.yaml --data MANIFEST --out runs/buzzelli-actions-across-people
where: state=imagined
resample: 160  # three people were recorded at 128 Hz
target: event
events: [rest, left-fist, right-fist, both-fists, both-feet]
window: 1
folds: 10
audit: false
pipelines:
  - cnn-bilstm(size=paper)  # about 30 million weights: on a CPU, add width=0.125
vary:
  split: [random, subject]  # the paper: 93.89% and 85.73%
