# Sulavko et al. (2020), table 2: trained on one day at rest, and tested in other states. Its scores fall from 94 and 98.5% to 28.3 and 41.8%.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1),
# state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or movie).
#
#   eegml run experiments/sulavko/across-states.yaml --data MANIFEST --out runs/sulavko-across-states
where: activity=rest
train: session=1
test: session!=1
window: 5
filter: notch-hz=50
trials: 1
audit: false
vary:
  test: [state=norm, state=intoxication, state=drowsiness, state=fatigue]
  input:
    raw: {learners: cnn-1d(size=paper)}
    spectrogram: {learners: cnn-spectrogram(size=paper)}
