# Wilaiprasitporn et al., on other data, in minutes on a CPU: the frontal five electrodes.
# Hum: the band-pass is the only filter, as in the paper. It weakens these recordings' 60 Hz, and does not remove it.
# Departures:
# - 20 people at rest, in windows of 2 s, since a recording lasts a minute.
# - One hold-out, and the small default size of the network.
#
#   eegml download eegmmidb --subjects 1-20 --runs 1,2
#   eegml run experiments/wilaiprasitporn/on-physionet.yaml --data FOLDER --out runs/wilaiprasitporn-on-physionet
where: subject=S001..S020; run=R01,R02
channels: [frontal-5]
window: 2
filter: low-hz=4, high-hz=40, design=butterworth, remove-hum=false
trials: 1
audit: false
vary:
  method:
    cnn-gru: {learners: cnn-gru(epochs=15)}
    spectrum, svm: {features: "welch(low-hz=4, high-hz=40, log=false)", learners: svm}
    spectrum, mahalanobis: {features: "welch(low-hz=4, high-hz=40)", learners: fusion}
  protocol:
    random windows: {split: random}
    eyes open to closed: {test: run=R02}
