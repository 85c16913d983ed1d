# Buzzelli, Bianco and Napoletano, section IV-D: equal error rates on the four EEGlass electrodes.
# Hum: left in, as in the paper, whose only filter is a 1 Hz high-pass. That is the default filter of a pipeline.
# Departures:
# - People are enrolled from their first runs and probed with others, where the paper compares all windows with each
#   other.
# - Rest is the pause between trials: the one eyes-closed run cannot lie on both sides.
# - One network learns all gestures. The paper's gesture-dependent protocol takes them one at a time.
#
#   eegml download eegmmidb --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/electrodes-verification.yaml --data FOLDER --out RUN
where: state=imagined
resample: 160  # three people were recorded at 128 Hz
events: [rest, left-fist, right-fist, both-fists, both-feet]
window: 0.5
step: 0.5  # all through each trial
channels: [eeglass-4]
enroll: run=R04,R06
match: metric=euclidean, shrinkage=1, whitening=0, cohort=0  # plain distances between the network's 256 features
pipelines:
  - cnn-bilstm(size=paper)  # about 30 million weights: on a CPU, add width=0.125
vary:
  protocol:
    dependent, known: {per-event: true, test: "run=R12,R14"}  # 21.89%
    independent, unknown: {test: subject=S100..S109}  # 27.63%
