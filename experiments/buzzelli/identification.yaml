# Buzzelli, Bianco and Napoletano, table IV: which of 109 people, from one second.
# Departure: the random test set is a fifth of the windows, not a tenth.
#
#   eegml download eegmmidb --runs 4,6,8,10,12,14
#   eegml run experiments/buzzelli/identification.yaml --data MANIFEST --out runs/buzzelli-identification
where: state=imagined
resample: 160  # three people were recorded at 128 Hz
window: 1
audit: false
pipelines:
  - cnn-bilstm(size=paper)  # about 30 million weights: on a CPU, add width=0.125
vary:
  protocol:
    paper: {split: random}  # 99.98%
    later runs: {test: "run=R12,R14"}
