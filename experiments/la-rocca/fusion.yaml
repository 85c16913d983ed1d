# La Rocca, Campisi and Solé-Casals (2013), figure 4: score fusion over nine triplets and three rhythms, with disjoint frames.
#
#   eegml download eegmmidb --subjects 1-36 --runs 2
#   eegml run experiments/la-rocca/fusion.yaml --data MANIFEST --out runs/fusion
#
# rotation.csv in the run folder has each pipeline's score. Its column "pooled" is the paper's correct recognition rate.
where: subject=S001..S036; run=R02  # 36 people, a minute each, eyes closed
channels: [PO3, POz, PO4, O1, O2, CP5, CPz, CP6, TP7, TP8, P1, P2, Pz, T7, Cz, T8, P5, P6, FCz]  # PhysioNet has no PO1 or PO2: P1 and P2 stand in
resample: 100
window: 15
step: 1
split: rotating
gap: 0  # frames may touch, but share no sample
audit: false
pipelines:
  # The paper's final choice, all 27 groups. Nothing is chosen on these data.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30])
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2, POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  # Bands, then triplets, chosen stepwise inside each turn's training frames.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30])
    > fusion(stepwise=true, sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2, POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  # The three rhythms on the paper's best triplet.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30])
    > fusion(sets=[PO3~POz~PO4])
  # Each frequency z-scored within its frame, which leaves only the bursts.
  - >-
    filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30], normalization=frequency)
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2, POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
  # A yardstick: the plain spectrum of the same z-scored frames, a group for each triplet.
  - >-
    filter(low-hz=0.5, high-hz=40, z-score=true) > welch(low-hz=4, high-hz=30)
    > fusion(sets=[PO3~POz~PO4, O1~POz~O2, CP5~CPz~CP6, TP7~CPz~TP8, P1~POz~P2, POz~Pz~CPz, T7~Cz~T8, P5~Pz~P6, CPz~Cz~FCz])
