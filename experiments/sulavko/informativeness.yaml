# Sulavko et al. (2020), figures 3 to 5: how informative each rhythm is of the person, the state and the activity.
# The authors' recordings are not public. This needs a manifest with the columns subject, session (the day, from 1),
# state (norm, intoxication, drowsiness or fatigue) and activity (rest, typing, reading or movie).
# Each cell's report draws them: eegml report runs/sulavko-informativeness/cells/001-subject
#
#   eegml run experiments/sulavko/informativeness.yaml --data MANIFEST --out runs/sulavko-informativeness
window: 5
pipelines:
  - filter(notch-hz=50) > welch > lda  # informativeness describes the filtered signal, so the cheapest pipeline will do
vary:
  target: [subject, state, activity]
