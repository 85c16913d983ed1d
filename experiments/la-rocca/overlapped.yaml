# La Rocca, Campisi and Solé-Casals (2013), table 1: training and test frames overlap by up to 14 of their 15 s. The
# scores are optimistic.
# The paper's figure, in percent, follows each single triplet and band.
# rotation.csv in the run folder has each pipeline's score. Its column "pooled" is the paper's correct recognition rate.
# Hum: the paper resamples to 100 Hz and keeps 0.5 to 40 Hz, and has no notch. So do these pipelines.
# Departures:
# - PhysioNet's people stand in for the paper's, which are not public, and give 46 frames for its 45. P1 and P2 stand in
#   for PO1 and PO2.
# - The paper gives no offset for its bumps, so -2 is ours: see docs/bumps-and-fusion.md. Covariances are shrunk by 0.1.
#
#   eegml download eegmmidb --subjects 1-36 --runs 2
#   eegml run experiments/la-rocca/overlapped.yaml --data FOLDER --out RUN
where: subject=S001..S036; run=R02  # 36 people, a minute each, eyes closed
channels: [PO3, POz, PO4, O1, O2, CP5, CPz, CP6, TP7, TP8, P1, P2, Pz, T7, Cz, T8, P5, P6, FCz, C1, C2, C3, C4, C5, C6,
  P7, P8]
resample: 100
window: 15
step: 1
split: rotating-overlapped
audit: false
pipelines:
  # The paper's final fusion, which reaches 100.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30], offset=-2)
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2,
    POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 84.69
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 89.69
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 95.74
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 95.19
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 83.21
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[O1~POz~O2])  # 82.59
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[O1~POz~O2])  # 86.30
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[O1~POz~O2])  # 94.14
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[O1~POz~O2])  # 94.38
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[O1~POz~O2])  # 83.70
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[P7~Pz~P8])  # 81.60
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[P7~Pz~P8])  # 89.44
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[P7~Pz~P8])  # 94.57
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[P7~Pz~P8])  # 92.90
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[P7~Pz~P8])  # 83.33
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 80.68
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 87.90
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 92.65
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 93.70
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 83.09
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[P1~POz~P2])  # 79.69
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[P1~POz~P2])  # 86.23
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[P1~POz~P2])  # 90.43
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[P1~POz~P2])  # 93.77
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[P1~POz~P2])  # 79.01
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[T7~Cz~T8])  # 78.83
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[T7~Cz~T8])  # 85.43
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[T7~Cz~T8])  # 93.09
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[T7~Cz~T8])  # 92.96
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[T7~Cz~T8])  # 85.19
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[C5~Cz~C6])  # 75.56
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[C5~Cz~C6])  # 86.54
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[C5~Cz~C6])  # 89.94
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[C5~Cz~C6])  # 91.67
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[C5~Cz~C6])  # 83.64
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[C3~Cz~C4])  # 73.27
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[C3~Cz~C4])  # 84.26
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[C3~Cz~C4])  # 87.10
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[C3~Cz~C4])  # 87.90
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[C3~Cz~C4])  # 76.67
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[C1~Cz~C2])  # 62.22
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[C1~Cz~C2])  # 76.60
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[C1~Cz~C2])  # 83.02
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[C1~Cz~C2])  # 83.21
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[C1~Cz~C2])  # 73.27
