# Sulavko et al. (2020), table 2: more training days in the norm make identity hold in altered states: 41.8, 64, 78.7
# and 97.59% for 1, 2, 3 and 7 days.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1, with
# the days in the norm first), state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or
# movie).
# Hum: the paper stops 50 Hz and its harmonics in the section on informativeness, and names no other filter.
# Departures:
# - Whole recordings are trained on. The paper takes 5 minutes of one day, or 2.5 minutes of each of several.
# - The notch is narrower than the paper's 10 Hz, and a 1 Hz high-pass is added.
# - Each network is trained once, and keeps its best epoch on windows set aside from training. The paper averages ten
#   trainings, and validates on test windows.
#
#   eegml run experiments/sulavko/more-days.yaml --data MANIFEST --out RUN
where: activity=rest
train: state=norm
test: state=intoxication,drowsiness,fatigue
window: 5
step: 2.5  # windows overlap by half
filter: notch-hz=50, remove-hum=false
trials: 1
audit: false
vary:
  days:
    one: {train: session=1, learners: "cnn-spectrogram(size=paper, epochs=20, batch-size=20)"}
    two: {train: session=1..2, learners: "cnn-spectrogram(size=paper, epochs=25, batch-size=20)"}
    three: {train: session=1..3, learners: "cnn-spectrogram(size=paper, epochs=35, batch-size=30)"}
    seven: {train: session=1..7, learners: "cnn-spectrogram(size=paper, epochs=50, batch-size=30)"}
