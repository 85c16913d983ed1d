# Buzzelli, Bianco and Napoletano, section IV-B: what shifted subsampling is worth, in action recognition.
# Departures: a trial gives one window, from its cue, and rest is the pause between trials, not the eyes-closed run.
#
#   eegml download eegmmidb --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/subsampling.yaml --data MANIFEST --out runs/buzzelli-subsampling
where: state=imagined
resample: 160  # three people were recorded at 128 Hz
target: event
events: [rest, left-fist, right-fist, both-fists, both-feet]
window: 1
split: random
folds: 10
audit: false
vary:
  pipelines:
    shifted subsampling: cnn-bilstm(size=paper)  # 93.89%
    shorter segments: cnn-bilstm(size=paper, subsampling=1, crop-seconds=0.125)  # 80.84%
    a quarter of the rate: cnn-bilstm(size=paper, shifts=1)  # 89.11%
