# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, on other data, in minutes on a CPU.
# Hum: a notch, as in the paper, but at this data set's 60 Hz.
# Departures:
# - 20 people at rest in one sitting, with 64 electrodes. There are no words, so whole recordings are cut.
# - No tuning and no repair. The small default size of the Conformer, for 8 epochs.
# - Above 45 Hz the band-pass falls over 11 Hz, as MNE's does by default. The paper's falls over 2 Hz.
#
#   eegml download eegmmidb --subjects 1-20 --runs 1,2
#   eegml run experiments/derakhshesh/on-physionet.yaml --data FOLDER --out RUN
where: subject=S001..S020; run=R01,R02
window: 2
filter: low-hz=3, high-hz=45, notch-hz=60, reference=average, remove-hum=false
trials: 1
audit: false
vary:
  method:
    statistical, svm: {features: moments(log=false), learners: svm}
    wavelet, svm: {features: wavelet(log=false), learners: svm}
    conformer: {learners: conformer(epochs=8)}
  protocol:
    random windows: {split: random}
    eyes open to closed: {test: run=R02}
