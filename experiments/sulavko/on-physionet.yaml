# Sulavko et al. (2020), table 2, cut down to minutes on a CPU. On 109 people and a random split, the paper has 96.97% raw and 98.5% from spectrograms.
# Departures: 20 people, the 19 electrodes of the 10-20 system, and the small default size of each network.
#
#   eegml download eegmmidb --subjects 1-20 --runs 1,2
#   eegml run experiments/sulavko/on-physionet.yaml --data MANIFEST --out runs/sulavko-on-physionet
where: subject=S001..S020; run=R01,R02
channels: [10-20]
window: 2
trials: 1
audit: false
vary:
  input:
    raw: {learners: cnn-1d(epochs=8)}
    spectrogram: {learners: cnn-spectrogram(epochs=8)}
  protocol:
    random windows: {split: random}
    eyes open to closed: {test: run=R02}
