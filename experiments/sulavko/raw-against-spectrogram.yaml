# Sulavko et al. (2020), table 2: identification on a second day, from the signal or from its spectrogram.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1),
# state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or movie).
# Departure: nothing of the second day is trained on. The paper trains on a minute of it, and reaches 95 to 99.99%.
#
#   eegml run experiments/sulavko/raw-against-spectrogram.yaml --data MANIFEST --out runs/sulavko-raw-against-spectrogram
where: state=norm; session=1,2
test: session=2
window: 2.5
filter: notch-hz=50
trials: 1
audit: false
vary:
  electrodes:
    all: {}
    Fp1 and Fp2: {channels: [Fp1, Fp2]}
  input:
    raw: {learners: cnn-1d(size=paper)}
    spectrogram: {learners: cnn-spectrogram(size=paper)}
