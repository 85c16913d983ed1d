# Buzzelli, Bianco and Napoletano, table V: the four verification protocols.
# The paper's equal error rates, for known and unknown users: 1.07% and 6.16% gesture-independent, 0.39% and 3.88%
# gesture-dependent.
# Hum: left in, as in the paper, whose only filter is a 1 Hz high-pass. That is the default filter of a pipeline.
# Departures:
# - People are enrolled from their first runs and probed with others, where the paper compares all windows with each
#   other.
# - Rest is the pause between trials: the one eyes-closed run cannot lie on both sides.
# - One network learns all gestures. The paper's gesture-dependent protocol takes them one at a time.
#
#   eegml download eegmmidb --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/verification.yaml --data FOLDER --out RUN
where: state=imagined
resample: 160  # three people were recorded at 128 Hz
events: [rest, left-fist, right-fist, both-fists, both-feet]
window: 1
step: 1  # all through each trial
enroll: run=R04,R06
match: metric=euclidean, shrinkage=1, whitening=0, cohort=0  # plain distances between the network's 256 features
pipelines:
  - cnn-bilstm(size=paper)  # about 30 million weights: on a CPU, add width=0.125
vary:
  gestures:
    independent: {per-event: false}
    dependent: {per-event: true}
  users:
    known: {test: "run=R12,R14"}
    unknown: {test: subject=S100..S109}
