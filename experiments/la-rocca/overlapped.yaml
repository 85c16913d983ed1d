# La Rocca, Campisi and Solé-Casals (2013), table 1: training and test frames overlap by up to 14 of their 15 s. The scores are optimistic.
#
#   eegml download eegmmidb --subjects 1-36 --runs 2
#   eegml run experiments/la-rocca/overlapped.yaml --data MANIFEST --out runs/overlapped
#
# rotation.csv in the run folder has each pipeline's score. Its column "pooled" is the paper's correct recognition rate.
where: subject=S001..S036; run=R02  # 36 people, a minute each, eyes closed
channels: [PO3, POz, PO4, O1, O2, CP5, CPz, CP6, TP7, TP8, P1, P2, Pz, T7, Cz, T8, P5, P6, FCz]  # PhysioNet has no PO1 or PO2: P1 and P2 stand in
resample: 100
window: 15
step: 1
split: rotating-overlapped
audit: false
pipelines:
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30])
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2, POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[PO3~POz~PO4], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[PO3~POz~PO4], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[PO3~POz~PO4], bands=[theta])
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30], normalization=frequency)
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2, POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30], normalization=frequency)
    > fusion(sets=[PO3~POz~PO4], bands=[beta])
