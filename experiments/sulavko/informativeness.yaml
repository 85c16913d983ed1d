# Sulavko et al. (2020), figures 3 to 5: how informative each rhythm is of the person, and of each state and activity
# against the norm.
# Each cell's report draws them: eegml report RUN/cells/001-person
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1, with
# the days in the norm first), state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or
# movie).
# Hum: the paper stops 50 Hz and its harmonics.
# Departures:
# - The notch is narrower than the paper's 10 Hz, and a 1 Hz high-pass is added.
# - The figures come from a sample of up to 600 training windows.
#
#   eegml run experiments/sulavko/informativeness.yaml --data MANIFEST --out RUN
window: 5  # the figures cut these again, into seconds that overlap by half
pipelines:
  - filter(notch-hz=50) > welch > lda  # informativeness describes the filtered signal, so the cheapest pipeline will do
vary:
  task:
    person: {target: subject, where: activity=rest}  # figure 3; the others are figure 4, a to f
    intoxication: {target: state, where: "activity=rest; state=norm,intoxication"}
    drowsiness: {target: state, where: "activity=rest; state=norm,drowsiness"}
    fatigue: {target: state, where: "activity=rest; state=norm,fatigue"}
    movie: {target: activity, where: "state=norm; activity=rest,movie"}
    typing: {target: activity, where: "state=norm; activity=rest,typing"}
    reading: {target: activity, where: "state=norm; activity=rest,reading"}
