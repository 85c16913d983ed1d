using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The trials from best to worst, and how the search came to the best.</summary>
internal static class LeaderboardSection
{
    private const int ShownTrials = 10;

    public static Section? Of(RunResult result, IReadOnlyList<Trial> trials)
    {
        var ranked = Trial.Rank(trials);
        var measure = result.Test.Eer is null ? result.Headline.Name : "equal error rate";
        var mixed = ranked.DistinctBy(trial => trial.Curve is null).Count() > 1 && result.Split.ValidationFolds > 1;
        var networks = mixed
            ? "A network is validated on the first fold alone, and is compared with the others on that fold."
            : "";
        return ranked.Count == 0 ? null : new Section(
            "Leaderboard",
            Html.Paragraph($"""
                Validation is the {measure} on parts of the training data that were held back.
                Trials are ranked by loss, which also counts how sure they were. A name opens to its exact text.
                {networks}
                """),
            Table(ranked.Take(ShownTrials)),
            ranked.Count > ShownTrials
                ? Html.Folded(Count(ranked.Count - ShownTrials, "more trial"), Table(ranked.Skip(ShownTrials)))
                : Html.None,
            Progress([.. trials.Where(trial => trial is { Status: TrialStatus.Done, Validation: not null })], ranked));

        Html Table(IEnumerable<Trial> part)
        {
            var shown = part.ToList();
            var rows = shown.Zip(PipelineNames.Of(shown), (trial, name) => Row(trial, name, result.Winner));
            return Html.StackedTable(["trial", "validation", "loss", "time", "pipeline"], rows);
        }
    }

    private static Html[] Row(Trial trial, string name, Trial winner)
    {
        var marks = Html.Join(Tags.Winner(trial.Number == winner.Number), Tags.Undertrained(trial.Undertrained));
        return
        [
            Html.Of($"{trial.Number}"),
            Percent(trial.Validation),
            Html.Of($"{trial.Loss:0.000}"),
            Time(trial.Seconds),
            Html.Of($"{Tags.Pipeline(name, PipelineNames.Exact(trial), marks)}<small>{trial.Note}</small>"),
        ];
    }

    private static Html Progress(IReadOnlyList<Trial> done, IReadOnlyList<Trial> ranked)
    {
        if (done.Count < 2)
        {
            return Html.None;
        }

        var rank = ranked.Index().ToLookup(entry => entry.Item.Number, entry => entry.Index);
        var leader = done[0];
        var steps = new List<(double, double)>();
        foreach (var trial in done)
        {
            steps.Add((trial.Number, leader.Validation!.Value));
            leader = rank[trial.Number].First() < rank[leader.Number].First() ? trial : leader;
            steps.Add((trial.Number, leader.Validation!.Value));
        }

        var points = done.Select(trial => (X: (double)trial.Number, Y: trial.Validation!.Value)).ToList();
        var x = Axis.Counting(done.Max(trial => trial.Number), "trial");
        var y = Axis.Shares(points.Select(point => point.Y), "validation");
        var chart = new Chart("Search progress", x, y).Draw(plot =>
        {
            plot.Dots(points, Colours.Grey);
            plot.Line(steps, Colours.Blue);
        });
        return Html.Figure(chart, Colours.Key(("a finished trial", Colours.Grey), ("the leader so far", Colours.Blue)));
    }
}
