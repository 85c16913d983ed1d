using EegMl.AutoML;
using EegMl.Core;
using EegMl.Features;
using EegMl.Signals;
using EegMl.Trainers;

namespace EegMl.Benchmarks;

/// <summary>EegMl's side of the speed benchmark: the work of peer.py, stage by stage.</summary>
internal sealed class SpeedStudy : WindowSet
{
    private readonly (Recording Recording, int Start, RecordingEntry Entry)[] windows;

    private SpeedStudy(WindowShape shape, (Recording, int, RecordingEntry)[] windows)
        : base(shape, windows.Length) => this.windows = windows;

    /// <summary>Times each stage once, on these of the data set's recordings.</summary>
    public static StageTimes Run(
        string manifest, string column, string value, Func<Dataset, IEnumerable<RecordingEntry>> choose)
    {
        Dictionary<string, double> seconds = [], accuracy = [];
        var study = Timed("read", () => Read(Dataset.Open(manifest), choose));
        var sides = Enumerable.Range(0, study.Count)
            .ToLookup(row => study.windows[row].Entry.Labels.GetValueOrDefault(column) == value);
        int[] training = [.. sides[false]], test = [.. sides[true]];
        var subjects = study.windows.Select(window => window.Entry.Labels["subject"]).Distinct().ToList();
        var labels = new Labels(
            [.. study.windows.Select(window => subjects.IndexOf(window.Entry.Labels["subject"]))], subjects.Count);

        Score("lda", Extract(new Covariance()));
        Score("svm", Extract(new Welch { HighHz = 45.5 }));
        Extract(new Wavelet());
        Extract(new Moments());
        Extract(new Coherence { Bands = [Band.Between(1, 45)] });
        return new StageTimes([study.Count, study.Shape.Channels.Count, study.Shape.Samples], seconds, accuracy);

        T Timed<T>(string stage, Func<T> work)
        {
            (seconds[stage], var result) = Timing.Once(work);
            return result;
        }

        (Matrix, IReadOnlyList<string>) Extract(Feature feature) => Timed(feature.Name, () =>
        {
            var fitted = feature.Fit(study.Take(training), null);
            return (fitted.Transform(study), fitted.SlotNames);
        });

        void Score(string name, (Matrix Rows, IReadOnlyList<string> Slots) features) =>
            accuracy[name] = Timed(name, () =>
            {
                var learner = LearnerRegistry.All.Single(candidate => candidate.Name == name);
                var set = new TrainingSet(features.Rows.TakeRows(training), labels.Take(training), features.Slots, 0);
                var scores = learner.Fit(set).Scores(features.Rows.TakeRows(test));
                var answers = test.Select((row, place) => (labels.Classes[row], Accuracy.Best(scores.Row(place))));
                return Accuracy.Balanced(answers);
            });
    }

    public override void Read(int index, Span<float> destination) =>
        Windowing.CopyWithMargin(windows[index].Recording, windows[index].Start, Shape.Samples, 0, destination);

    private static SpeedStudy Read(Dataset dataset, Func<Dataset, IEnumerable<RecordingEntry>> choose)
    {
        var montage = Montage.Choose([RecordingSummary.Of(dataset.Read(dataset.Entries[0]))], null, null, _ => { });
        var filter = new Preprocessing().Prepare(montage.Channels, montage.RateHz);
        var samples = (int)(2 * montage.RateHz);
        var recordings = dataset.Visit(
            (_, recording) => filter.Apply(montage.Conform(recording)), entries: [.. choose(dataset)]);
        var plan = new WindowPlan(samples, samples);
        var windows =
            from read in recordings
            from window in plan.Cut(read.Value)
            select (read.Value, window.Start, read.Entry);
        return new SpeedStudy(new WindowShape(montage.Channels, montage.RateHz, samples), [.. windows]);
    }
}

/// <summary>One side's measurements, as peer.py prints them.</summary>
internal sealed record StageTimes(int[] Shape, Dictionary<string, double> Seconds, Dictionary<string, double> Accuracy);
