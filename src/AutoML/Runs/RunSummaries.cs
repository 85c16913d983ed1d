using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>The parts of a result that describe the data and their split.</summary>
internal static class RunSummaries
{
    public static string Version => typeof(RunSummaries).Assembly.GetName().Version!.ToString(3);

    public static SplitSummary Split(RunPlan plan, PipelineFitter fitter) => new()
    {
        Kind = plan.Split.Kind,
        Reason = plan.Split.Reason,
        Optimistic = plan.Split.Kind is SplitKind.Random or SplitKind.RotatingOverlapped,
        Folds = plan.Split.Folds.Count,
        ValidationKind = fitter.Validation.Kind,
        ValidationFolds = fitter.Folds.Count,
        TrainingWindows = fitter.Training.Count,
    };

    public static DataSummary Data(RunPlan plan, PipelineFitter fitter)
    {
        var table = plan.Corpus.Windows;
        var first = plan.IsRotation ? null : plan.IsHoldOut ? fitter : plan.Fitter(1);
        IEqualityComparer<WindowRow> byReference = ReferenceEqualityComparer.Instance;
        var roles = plan.Split.Folds[0].Training.ToDictionary(row => table.Rows[row], _ => WindowRole.Training, byReference);
        Array.ForEach(first?.Validation.Folds[0].Validation ?? [], row => roles[first!.Training.Rows[row]] = WindowRole.Validation);
        Array.ForEach(plan.Split.Folds[0].Validation, row => roles[table.Rows[row]] = WindowRole.Test);
        var rows = table.Rows.ToLookup(row => row.Source);
        return new DataSummary
        {
            Path = plan.Corpus.Dataset.Path,
            Simulated = plan.Corpus.Sources.Any(source => Simulator.IsSimulated(source.Entry.Path)),
            Channels = table.Shape.Channels,
            RateHz = table.Shape.RateHz,
            WindowSeconds = table.Shape.Seconds,
            Recordings = [.. plan.Corpus.Sources.Select(source => new RecordingUse(source.Name, source.Hash, source.Subject, Spans(rows[source])))],
        };

        List<RoleSpan> Spans(IEnumerable<WindowRow> own)
        {
            var spans = new List<RoleSpan>();
            foreach (var row in own)
            {
                var next = new RoleSpan(roles.GetValueOrDefault(row, WindowRole.Gap), Seconds(row.Start), Seconds(row.Start + table.Shape.Samples));
                if (spans is [.., var last] && last.Role == next.Role)
                {
                    spans[^1] = last with { EndSeconds = next.EndSeconds };
                }
                else
                {
                    spans.Add(next);
                }
            }

            return spans;
        }

        double Seconds(int sample) => Math.Round(sample / table.Shape.RateHz, 2);
    }
}
