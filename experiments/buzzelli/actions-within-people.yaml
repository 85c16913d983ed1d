# Buzzelli, Bianco and Napoletano, table III: five imagined actions, with a model for each of 20 people.
# Departures: a trial gives one window, from its cue, and rest is the pause between trials, not the eyes-closed run.
# The random test set is a fifth of the windows, not a tenth.
#
#   eegml download eegmmidb --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/actions-within-people.yaml --data MANIFEST --out runs/buzzelli-actions-within-people
where: state=imagined; subject=S001..S020
target: event
events: [rest, left-fist, right-fist, both-fists, both-feet]
window: 0.25
audit: false
pipelines:
  - cnn-bilstm(size=paper, crop-seconds=0)
vary:
  subject: each
  protocol:
    paper: {split: random}  # 98.43%
    later runs: {test: "run=R12,R14"}
