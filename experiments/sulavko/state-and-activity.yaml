# Sulavko et al. (2020), table 3: the state or the activity of people who were never trained on.
# With four classes the paper has 35 to 59.21%. Its table merges cells, and which network belongs to which task is our
# reading of it.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1, with
# the days in the norm first), state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or
# movie).
# Hum: the paper stops 50 Hz and its harmonics in the section on informativeness, and names no other filter.
# Departures:
# - A fifth of the people are tested, where the paper tests 5 of 30.
# - The notch is narrower than the paper's 10 Hz, and a 1 Hz high-pass is added.
# - Each network is trained once, and keeps its best epoch on windows set aside from training. The paper averages ten
#   trainings, and validates on test windows.
#
#   eegml run experiments/sulavko/state-and-activity.yaml --data MANIFEST --out RUN
split: subject
window: 5
step: 2.5  # windows overlap by half
filter: notch-hz=50, remove-hum=false
trials: 1
audit: false
vary:
  task:
    four states, raw:
      target: state
      where: activity=rest
      learners: "cnn-1d(size=paper, epochs=100, batch-size=50)"
    four states, spectrogram:
      target: state
      where: activity=rest
      learners: "cnn-spectrogram(size=paper, epochs=40, batch-size=50)"
    four activities, raw:
      target: activity
      where: state=norm
      learners: "cnn-1d(size=paper, epochs=100, batch-size=50)"
    four activities, spectrogram:
      target: activity
      where: state=norm
      learners: "cnn-spectrogram(size=paper, epochs=40, batch-size=50)"
    fatigue:  # 94%
      target: state
      where: activity=rest; state=norm,fatigue
      learners: "cnn-spectrogram(size=paper, epochs=20, batch-size=25)"
    drowsiness:  # 84%
      target: state
      where: activity=rest; state=norm,drowsiness
      learners: "cnn-spectrogram(size=paper, dense-norm=true, epochs=20, batch-size=25)"
    intoxication, spectrogram:  # 82%
      target: state
      where: activity=rest; state=norm,intoxication
      learners: "cnn-spectrogram(size=paper, dense-norm=true, epochs=20, batch-size=25)"
    intoxication, raw:
      target: state
      where: activity=rest; state=norm,intoxication
      learners: "cnn-1d(size=paper, dense-norm=true, epochs=50, batch-size=25)"
    reading:  # 92%
      target: activity
      where: state=norm; activity=rest,reading
      learners: "cnn-spectrogram(size=paper, epochs=20, batch-size=25)"
    movie:  # 98.72%
      target: activity
      where: state=norm; activity=rest,movie
      learners: "cnn-spectrogram(size=paper, epochs=20, batch-size=25)"
    typing:  # 77.8%
      target: activity
      where: state=norm; activity=rest,typing
      learners: "cnn-spectrogram(size=paper, epochs=20, batch-size=25)"
