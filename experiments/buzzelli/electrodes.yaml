# Buzzelli, Bianco and Napoletano, section IV-D and figure 6: actions and identity on the electrodes of wearable
# devices.
# The paper, in the order below: actions 79.14, 78.76, 71.99 and 55.66%; identity 44.55, 59.15, 46.47 and 35.13%.
# That section's equal error rates are in electrodes-verification.yaml.
# Rest is the eyes-closed run, so that class can also be told by its recording and by the closed eyes.
# Hum: left in, as in the paper, whose only filter is a 1 Hz high-pass. That is the default filter of a pipeline.
# Departures:
# - The random split keeps each trial on one side, and a person's eyes-closed run is one trial. The paper assigns single
#   windows at random, which is easier.
# - The random test set is a fifth of the data, not a tenth.
# - All people are used: for actions, the paper leaves out six that it does not name.
#
#   eegml download eegmmidb --runs 2,4,6,8,10,12,14
#   eegml run experiments/buzzelli/electrodes.yaml --data FOLDER --out RUN
where: state=imagined,eyes-closed
resample: 160  # three people were recorded at 128 Hz
events: [eyes-closed, left-fist, right-fist, both-fists, both-feet]
window: 0.5
step: 0.5  # all through each trial
split: random  # as in the paper, and optimistic
audit: false
pipelines:
  - cnn-bilstm(size=paper)  # about 30 million weights: on a CPU, add width=0.125
vary:
  channels: [enobio, eeglass-4, eeglass-3, eeglass-2]
  task:
    identity: {target: subject}
    action: {target: event}
