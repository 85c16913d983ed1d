# La Rocca, Campisi and Solé-Casals (2013), figure 4: score fusion over nine triplets and three rhythms, with disjoint
# frames.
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
#   eegml run experiments/la-rocca/fusion.yaml --data FOLDER --out RUN
where: subject=S001..S036; run=R02  # 36 people, a minute each, eyes closed
channels: [PO3, POz, PO4, O1, O2, CP5, CPz, CP6, TP7, TP8, P1, P2, Pz, T7, Cz, T8, P5, P6, FCz]
resample: 100
window: 15
step: 1
split: rotating
gap: 0  # frames may touch, but share no sample
audit: false
pipelines:
  # The paper's final choice, all 27 groups: 99.69%.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30], offset=-2)
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2,
    POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  # Bands, then triplets, chosen stepwise inside each turn's training frames.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30], offset=-2)
    > fusion(stepwise=true, sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2,
    POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  # The three rhythms on the paper's best triplet.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30], offset=-2)
    > fusion(sets=[PO3~POz~PO4])
  # A yardstick: the plain spectrum of the same z-scored frames, a group for each triplet.
  - >-
    filter(low-hz=0.5, high-hz=40, z-score=true) > welch(low-hz=4, high-hz=30)
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2,
    POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
