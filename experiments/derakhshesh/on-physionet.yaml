# Derakhshesh, Dehghanian, Ebrahimpour and Rabiee, on other data, in minutes on a CPU.
# Departures: 20 people at rest in one sitting, with 64 electrodes and 60 Hz mains; no tuning and no repair; the small default size of each network.
#
#   eegml download eegmmidb --subjects 1-20 --runs 1,2
#   eegml run experiments/derakhshesh/on-physionet.yaml --data MANIFEST --out runs/derakhshesh-on-physionet
where: subject=S001..S020; run=R01,R02
window: 2
filter: low-hz=3, high-hz=45, notch-hz=60, reference=average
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
