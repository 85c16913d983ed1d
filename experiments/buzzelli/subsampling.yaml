# Buzzelli, Bianco and Napoletano, section IV-B: what shifted subsampling is worth, in action recognition.
# Rest is the eyes-closed run, so that class can also be told by its recording and by the closed eyes.
# Hum: left in, as in the paper, whose only filter is a 1 Hz high-pass. That is the default filter of a pipeline.
# Departures:
# - The random split keeps each trial on one side, and a person's eyes-closed run is one trial. The paper assigns single
#   windows at random, which is easier.
# - All people are used: the paper leaves out six that it does not name.
#
#   eegml download eegmmidb --runs 2,4,6,8,10,12,14
#   eegml run experiments/buzzelli/subsampling.yaml --data FOLDER --out RUN
where: state=imagined,eyes-closed
resample: 160  # three people were recorded at 128 Hz
events: [eyes-closed, left-fist, right-fist, both-fists, both-feet]
window: 1
step: 1  # all through each trial
target: event
split: random
folds: 10
audit: false
vary:
  pipelines:
    shifted subsampling: cnn-bilstm(size=paper)  # 93.89%
    shorter segments: cnn-bilstm(size=paper, subsampling=1, crop-seconds=0.125)  # 80.84%
    a quarter of the rate: cnn-bilstm(size=paper, shifts=1)  # 89.11%
