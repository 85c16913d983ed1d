using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>The parts of a result that describe the data and their split.</summary>
internal static class RunSummaries
{
    public static SplitSummary Split(TestSplit split, PipelineFitter saved) => new()
    {
        Kind = split.Kind,
        Reason = OptionNames.ForCaller(split.Reason),
        Optimistic = split.Kind.IsOptimistic(),
        RecognizesPeople = split.Kind != SplitKind.Subject
            && PersonalTarget.Holds(split.Folds[0].Table, saved.Settings),
        Adapt = saved.Features.Groups?.Columns,
        Folds = split.Folds.Count,
        ValidationKind = saved.Validation.Kind,
        ValidationFolds = saved.Folds.Count,
        TrainingWindows = saved.Training.Count,
    };

    public static DataSummary Data(RunPlan plan, PipelineFitter saved)
    {
        var table = plan.Corpus.Windows;
        var roles = Roles(plan, saved);
        var rows = table.Rows.ToLookup(row => row.Source);
        return new DataSummary
        {
            Path = plan.Corpus.Dataset.Path,
            Simulated = plan.Corpus.Sources.Any(source => Simulator.IsSimulated(source.Entry.Path)),
            Channels = table.Shape.Channels,
            RateHz = table.Shape.RateHz,
            WindowSeconds = table.Shape.Seconds,
            Recordings = [.. plan.Corpus.Sources.Select(source =>
                new RecordingUse(source.Name, source.Hash, source.Subject, Spans(rows[source])))],
        };

        List<RoleSpan> Spans(IEnumerable<WindowRow> own)
        {
            var spans = new List<RoleSpan>();
            foreach (var row in own)
            {
                var role = roles.GetValueOrDefault(row, WindowRole.Gap);
                var end = Seconds(row.Start + table.Shape.Samples);
                if (spans is [.., var last] && last.Role == role)
                {
                    spans[^1] = last with { EndSeconds = end };
                }
                else
                {
                    spans.Add(new RoleSpan(role, Seconds(row.Start), end));
                }
            }

            return spans;
        }

        double Seconds(int sample) => Math.Round(sample / table.Shape.RateHz, 2);
    }

    /// <summary>
    /// What each window is used for in the first test fold, and in that fold's first validation fold.
    /// </summary>
    private static Dictionary<WindowRow, WindowRole> Roles(RunPlan plan, PipelineFitter saved)
    {
        var fold = plan.Protocol.Split.Folds[0];
        var roles = new Dictionary<WindowRow, WindowRole>(ReferenceEqualityComparer.Instance);
        Array.ForEach(fold.Training, row => roles[fold.Table.Rows[row]] = WindowRole.Training);
        if (plan.Protocol.SearchOfFirstFold is { } search)
        {
            var fitter = search == 0 ? saved : plan.Fitter(search);
            Array.ForEach(
                fitter.Validation.Folds[0].Validation, row => roles[fitter.Training.Rows[row]] = WindowRole.Validation);
        }

        Array.ForEach(fold.Test, row => roles[fold.Table.Rows[row]] = WindowRole.Test);
        return roles;
    }
}
