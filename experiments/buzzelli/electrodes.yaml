# Buzzelli, Bianco and Napoletano, figure 6: actions and identity on the electrodes of wearable devices.
# The paper, in the order below: actions 79.14, 78.76, 71.99 and 55.66%; identity 44.55, 59.15, 46.47 and 35.13%.
#
#   eegml download eegmmidb --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/electrodes.yaml --data MANIFEST --out runs/buzzelli-electrodes
where: state=imagined
resample: 160  # three people were recorded at 128 Hz
window: 1
split: random  # as in the paper. For honest scores, give --test run=R12,R14
audit: false
pipelines:
  - cnn-bilstm(size=paper)  # about 30 million weights: on a CPU, add width=0.125
vary:
  channels: [enobio, eeglass-4, eeglass-3, eeglass-2]
  task:
    identity: {target: subject}
    action: {target: event, events: [rest, left-fist, right-fist, both-fists, both-feet]}
