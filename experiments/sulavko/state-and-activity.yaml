# Sulavko et al. (2020), table 3: the state or the activity of people who were never trained on.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1),
# state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or movie).
#
#   eegml run experiments/sulavko/state-and-activity.yaml --data MANIFEST --out runs/sulavko-state-and-activity
split: subject
window: 5
filter: notch-hz=50
trials: 1
audit: false
vary:
  task:
    four states: {target: state, where: activity=rest}
    intoxication: {target: state, where: "activity=rest; state=norm,intoxication"}
    drowsiness: {target: state, where: "activity=rest; state=norm,drowsiness"}
    fatigue: {target: state, where: "activity=rest; state=norm,fatigue"}
    four activities: {target: activity, where: state=norm}
    typing: {target: activity, where: "state=norm; activity=rest,typing"}
    reading: {target: activity, where: "state=norm; activity=rest,reading"}
    movie: {target: activity, where: "state=norm; activity=rest,movie"}
  input:
    raw: {learners: cnn-1d(size=paper)}
    spectrogram: {learners: cnn-spectrogram(size=paper)}
