# Sulavko et al. (2020), table 2: trained on one day at rest, and tested in other states.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1, with
# the days in the norm first), state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or
# movie).
# Hum: the paper stops 50 Hz and its harmonics in the section on informativeness, and names no other filter.
# Departures:
# - The test in the norm is on other days. The paper does not say which days its own is from.
# - The notch is narrower than the paper's 10 Hz, and a 1 Hz high-pass is added.
# - Each network is trained once, and keeps its best epoch on windows set aside from training. The paper averages ten
#   trainings, and validates on test windows.
#
#   eegml run experiments/sulavko/across-states.yaml --data MANIFEST --out RUN
where: activity=rest
train: state=norm; session=1
test: session!=1
window: 5
step: 2.5  # windows overlap by half
filter: notch-hz=50, remove-hum=false
trials: 1
audit: false
vary:
  state:
    norm: {test: state=norm}  # 94% raw, and 98.5% from spectrograms
    altered: {test: "state=intoxication,drowsiness,fatigue"}  # 28.3% and 41.8%
  learners:
    raw: "cnn-1d(size=paper, epochs=100, batch-size=20)"
    spectrogram: "cnn-spectrogram(size=paper, epochs=20, batch-size=20)"
