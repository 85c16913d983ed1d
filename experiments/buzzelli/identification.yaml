# Buzzelli, Bianco and Napoletano, table IV: which of 109 people, from one second.
# Hum: left in, as in the paper, whose only filter is a 1 Hz high-pass. That is the default filter of a pipeline.
# Departures:
# - The random split keeps each trial on one side, and a person's eyes-closed run is one trial. The paper assigns single
#   windows at random, which is easier.
# - The random test set is a fifth of the data, not a tenth.
#
#   eegml download eegmmidb --runs 2,4,6,8,10,12,14
#   eegml run experiments/buzzelli/identification.yaml --data FOLDER --out RUN
where: state=imagined,eyes-closed
resample: 160  # three people were recorded at 128 Hz
events: [eyes-closed, left-fist, right-fist, both-fists, both-feet]
window: 1
step: 1  # all through each trial
audit: false
pipelines:
  - cnn-bilstm(size=paper)  # about 30 million weights: on a CPU, add width=0.125
vary:
  protocol:
    paper: {split: random}  # 99.98%
    later runs: {test: "run=R12,R14"}
