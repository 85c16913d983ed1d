# Sulavko et al. (2020), table 2: more training days make identity hold across states: 41.8, 64, 78.7 and 97.59% for 1, 2, 3 and 7 days.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1),
# state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or movie).
# Departure: the seventh day is the test, so at most six are trained on.
#
#   eegml run experiments/sulavko/more-days.yaml --data MANIFEST --out runs/sulavko-more-days
where: activity=rest
test: session=7
window: 5
filter: notch-hz=50
trials: 1
audit: false
learners: [cnn-spectrogram(size=paper)]
vary:
  days:
    one: {train: session=1}
    two: {train: session=1..2}
    three: {train: session=1..3}
    six: {train: session=1..6}
