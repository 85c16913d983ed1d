# Buzzelli, Bianco and Napoletano, cut down to minutes on a CPU: identification under the paper's protocol and an honest
# one.
# Hum: left in, as in the paper, whose only filter is a 1 Hz high-pass. That is the default filter of a pipeline.
# Departures:
# - 20 people at rest, and the four EEGlass electrodes in windows of 1 s, where the paper has 0.5 s for them.
# - The small default size of the network, for 6 epochs in place of 80.
#
#   eegml download eegmmidb --subjects 1-20 --runs 1,2
#   eegml run experiments/buzzelli/on-physionet.yaml --data FOLDER --out RUN
where: subject=S001..S020; run=R01,R02
channels: [eeglass-4]
window: 1
audit: false
vary:
  pipelines:
    - cnn-bilstm(epochs=6)
    - covariance(form=time-delay) > lda  # a handcrafted yardstick
  protocol:
    random windows: {split: random}
    eyes open to closed: {test: run=R02}
