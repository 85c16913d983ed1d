# Buzzelli, Bianco and Napoletano, table III: five imagined actions, with a model for each of 20 people.
# Hum: left in, as in the paper, whose only filter is a 1 Hz high-pass. That is the default filter of a pipeline.
# Departures:
# - Rest is the pause between trials: the one eyes-closed run cannot lie on both sides.
# - The random split keeps each trial on one side. The paper assigns single windows at random, which is easier.
# - The random test set is a fifth of the data, not a tenth.
# - The people are the first 20: the paper does not name its own.
#
#   eegml download eegmmidb --subjects 1-20 --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/actions-within-people.yaml --data FOLDER --out RUN
where: state=imagined; subject=S001..S020
target: event
events: [rest, left-fist, right-fist, both-fists, both-feet]
window: 0.25
step: 0.25  # all through each trial
audit: false
pipelines:
  - cnn-bilstm(size=paper, crop-seconds=0)
vary:
  subject: each
  protocol:
    paper: {split: random}  # 98.43%
    later runs: {test: "run=R12,R14"}
