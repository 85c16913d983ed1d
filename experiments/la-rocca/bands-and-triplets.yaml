# La Rocca, Campisi and Solé-Casals (2013), table 2: each rhythm on each of the nine triplets by itself, with disjoint frames.
#
#   eegml download eegmmidb --subjects 1-36 --runs 2
#   eegml run experiments/la-rocca/bands-and-triplets.yaml --data MANIFEST --out runs/bands-and-triplets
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
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[PO3~POz~PO4], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[PO3~POz~PO4], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[PO3~POz~PO4], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[O1~POz~O2], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[O1~POz~O2], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[O1~POz~O2], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[CP5~CPz~CP6], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[CP5~CPz~CP6], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[CP5~CPz~CP6], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[TP7~CPz~TP8], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[TP7~CPz~TP8], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[TP7~CPz~TP8], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[P1~POz~P2], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[P1~POz~P2], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[P1~POz~P2], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[POz~Pz~CPz], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[POz~Pz~CPz], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[POz~Pz~CPz], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[T7~Cz~T8], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[T7~Cz~T8], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[T7~Cz~T8], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[P5~Pz~P6], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[P5~Pz~P6], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[P5~Pz~P6], bands=[theta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[CPz~Cz~FCz], bands=[beta])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[CPz~Cz~FCz], bands=[alpha])
  - filter(low-hz=0.5, high-hz=40) > bumps(bands=[theta, alpha:8-14, beta:14-30]) > fusion(sets=[CPz~Cz~FCz], bands=[theta])
