# Buzzelli, Bianco and Napoletano, cut down to minutes on a CPU: identification under the paper's protocol and an honest one.
# Departures: 20 people at rest, the four EEGlass electrodes, and the small default size of the network.
#
#   eegml download eegmmidb --subjects 1-20 --runs 1,2
#   eegml run experiments/buzzelli/on-physionet.yaml --data MANIFEST --out runs/buzzelli-on-physionet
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
