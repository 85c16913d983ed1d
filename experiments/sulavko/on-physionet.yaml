# Sulavko et al. (2020), physionet-rows.yaml cut down to minutes on a CPU.
# Hum: left in, since the paper names no filter for these data. Both runs of a person share it, so it helps in both
# protocols.
# Departures:
# - 20 people, and the 19 electrodes of the 10-20 system.
# - The small default size of each network, for 8 epochs in place of 70 and 100.
# - The random test set is a fifth of both runs. A 1 Hz high-pass is added.
#
#   eegml download eegmmidb --subjects 1-20 --runs 1,2
#   eegml run experiments/sulavko/on-physionet.yaml --data FOLDER --out RUN
where: subject=S001..S020; run=R01,R02
channels: [10-20]
window: 2
step: 1  # windows overlap by half
filter: remove-hum=false
trials: 1
audit: false
vary:
  input:
    raw: {learners: cnn-1d(epochs=8)}
    spectrogram: {learners: cnn-spectrogram(epochs=8)}
  protocol:
    random windows: {split: random}
    eyes open to closed: {test: run=R02}
