# La Rocca, Campisi and Solé-Casals (2013), table 2: each of five bands on each of 22 triplets, with disjoint frames.
# The paper's figure, in percent, follows each single triplet and band.
# rotation.csv in the run folder has each pipeline's score. Its column "pooled" is the paper's correct recognition rate.
# Hum: the paper resamples to 100 Hz and keeps 0.5 to 40 Hz, and has no notch. So do these pipelines.
# Departures:
# - PhysioNet's people stand in for the paper's, which are not public, and give 46 frames for its 45. P1 and P2 stand in
#   for PO1 and PO2.
# - The paper gives no offset for its bumps, so -2 is ours: see docs/bumps-and-fusion.md. Covariances are shrunk by 0.1.
# - A turn trains on up to 20 frames, and on as few as 13: a minute holds no more apart from the test frames. The paper
#   has 20 in every turn.
#
#   eegml download eegmmidb --subjects 1-36 --runs 2
#   eegml run experiments/la-rocca/bands-and-triplets.yaml --data FOLDER --out RUN
where: subject=S001..S036; run=R02  # 36 people, a minute each, eyes closed
channels: [PO3, POz, PO4, O1, O2, P3, Pz, P4, TP7, CPz, TP8, P7, P8, P1, P2, T7, Cz, T8, P5, P6, C5, C6, FC3, FCz, FC4,
  CP3, CP4, CP5, CP6, Fz, AFz, Fpz, C3, C4, F3, F4, CP1, CP2, C1, C2]
resample: 100
window: 15
step: 1
split: rotating
gap: 0  # frames may touch, but share no sample
audit: false
pipelines:
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 52.78
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 55.56
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 67.31
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 73.98
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[PO3~POz~PO4])  # 49.81
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[O1~POz~O2])  # 52.59
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[O1~POz~O2])  # 51.57
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[O1~POz~O2])  # 64.91
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[O1~POz~O2])  # 69.91
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[O1~POz~O2])  # 52.04
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[P3~Pz~P4])  # 49.91
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[P3~Pz~P4])  # 45.28
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[P3~Pz~P4])  # 64.91
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[P3~Pz~P4])  # 62.04
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[P3~Pz~P4])  # 43.98
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 49.07
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 48.61
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 64.44
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 69.26
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[TP7~CPz~TP8])  # 48.52
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[P7~Pz~P8])  # 46.94
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[P7~Pz~P8])  # 53.98
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[P7~Pz~P8])  # 71.11
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[P7~Pz~P8])  # 62.31
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[P7~Pz~P8])  # 47.50
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[P1~POz~P2])  # 46.57
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[P1~POz~P2])  # 52.78
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[P1~POz~P2])  # 62.13
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[P1~POz~P2])  # 66.39
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[P1~POz~P2])  # 45.56
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[POz~Pz~CPz])  # 42.87
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[POz~Pz~CPz])  # 49.17
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[POz~Pz~CPz])  # 59.54
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[POz~Pz~CPz])  # 61.02
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[POz~Pz~CPz])  # 37.41
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[T7~Cz~T8])  # 42.41
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[T7~Cz~T8])  # 42.41
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[T7~Cz~T8])  # 62.41
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[T7~Cz~T8])  # 62.69
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[T7~Cz~T8])  # 50.09
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[P5~Pz~P6])  # 41.57
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[P5~Pz~P6])  # 49.63
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[P5~Pz~P6])  # 69.17
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[P5~Pz~P6])  # 63.06
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[P5~Pz~P6])  # 40.65
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[C5~Cz~C6])  # 40.00
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[C5~Cz~C6])  # 46.11
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[C5~Cz~C6])  # 57.78
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[C5~Cz~C6])  # 58.70
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[C5~Cz~C6])  # 48.98
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[FC3~FCz~FC4])  # 37.87
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[FC3~FCz~FC4])  # 43.06
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[FC3~FCz~FC4])  # 52.69
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[FC3~FCz~FC4])  # 56.67
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[FC3~FCz~FC4])  # 47.31
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[CP3~CPz~CP4])  # 37.59
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[CP3~CPz~CP4])  # 45.09
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[CP3~CPz~CP4])  # 49.35
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[CP3~CPz~CP4])  # 55.28
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[CP3~CPz~CP4])  # 36.76
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[CP5~CPz~CP6])  # 37.04
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[CP5~CPz~CP6])  # 50.28
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[CP5~CPz~CP6])  # 53.61
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[CP5~CPz~CP6])  # 53.43
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[CP5~CPz~CP6])  # 36.20
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[Fz~AFz~Fpz])  # 34.17
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[Fz~AFz~Fpz])  # 38.43
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[Fz~AFz~Fpz])  # 44.63
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[Fz~AFz~Fpz])  # 51.20
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[Fz~AFz~Fpz])  # 31.30
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[Pz~CPz~Cz])  # 32.59
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[Pz~CPz~Cz])  # 42.96
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[Pz~CPz~Cz])  # 57.78
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[Pz~CPz~Cz])  # 55.83
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[Pz~CPz~Cz])  # 39.72
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[C3~Cz~C4])  # 31.76
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[C3~Cz~C4])  # 43.80
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[C3~Cz~C4])  # 48.43
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[C3~Cz~C4])  # 52.22
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[C3~Cz~C4])  # 40.00
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[CPz~Cz~FCz])  # 30.46
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[CPz~Cz~FCz])  # 44.81
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[CPz~Cz~FCz])  # 49.72
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[CPz~Cz~FCz])  # 53.70
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[CPz~Cz~FCz])  # 41.02
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[Cz~FCz~Fz])  # 30.19
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[Cz~FCz~Fz])  # 39.17
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[Cz~FCz~Fz])  # 49.07
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[Cz~FCz~Fz])  # 46.85
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[Cz~FCz~Fz])  # 39.44
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[F3~Fz~F4])  # 29.63
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[F3~Fz~F4])  # 41.02
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[F3~Fz~F4])  # 54.35
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[F3~Fz~F4])  # 51.39
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[F3~Fz~F4])  # 38.98
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[FCz~Fz~AFz])  # 29.54
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[FCz~Fz~AFz])  # 42.13
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[FCz~Fz~AFz])  # 47.96
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[FCz~Fz~AFz])  # 46.57
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[FCz~Fz~AFz])  # 34.44
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[CP1~CPz~CP2])  # 28.98
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[CP1~CPz~CP2])  # 42.69
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[CP1~CPz~CP2])  # 44.35
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[CP1~CPz~CP2])  # 48.61
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[CP1~CPz~CP2])  # 33.89
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[3-40], offset=-2) > fusion(sets=[C1~Cz~C2])  # 24.81
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta], offset=-2) > fusion(sets=[C1~Cz~C2])  # 38.61
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[alpha:8-14], offset=-2) > fusion(sets=[C1~Cz~C2])  # 43.70
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[beta:14-30], offset=-2) > fusion(sets=[C1~Cz~C2])  # 45.65
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[gamma:30-40], offset=-2) > fusion(sets=[C1~Cz~C2])  # 35.56
