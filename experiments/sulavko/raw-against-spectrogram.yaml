# Sulavko et al. (2020), table 2: identification on a second day, from the signal or from its spectrogram.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1, with
# the days in the norm first), state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or
# movie).
# Hum: the paper stops 50 Hz and its harmonics in the section on informativeness, and names no other filter.
# Departures:
# - Nothing of the second day is trained on. The paper trains on a minute of it, and reaches 95 to 99.99%.
# - The notch is narrower than the paper's 10 Hz, and a 1 Hz high-pass is added.
# - Each network is trained once, and keeps its best epoch on windows set aside from training. The paper averages ten
#   trainings, and validates on test windows.
#
#   eegml run experiments/sulavko/raw-against-spectrogram.yaml --data MANIFEST --out RUN
where: activity=rest; state=norm; session=1,2
test: session=2
window: 2.5
step: 1.25  # windows overlap by half
filter: notch-hz=50, remove-hum=false
trials: 1
audit: false
vary:
  electrodes:
    all: {}
    Fp1 and Fp2: {channels: [Fp1, Fp2]}
  learners:
    raw: "cnn-1d(size=paper, epochs=20, batch-size=50)"
    spectrogram: "cnn-spectrogram(size=paper, dense-norm=true, epochs=20, batch-size=50)"
