format-version: 1
data: data/manifest.csv
test: session=2
window: 1
audit: false
pipelines: [filter(low-hz=none) > moments > lda]
vary:
  channels:
    one: [C3]
    both: [C3, C4]
