using EegMl.AutoML;
using EegMl.Core;
using ScottPlot;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>How the winner was found.</summary>
internal static class SearchSections
{
    private const int ShownTrials = 10;
    private const int MostRecordings = 400;
    private const int TimeSteps = 200;
    private static readonly string[] RoleColours = ["#a9c8e6", "#2563a8", "#d9731f", "#e4e8ec"];

    public static Html Leaderboard(RunRecord run)
    {
        var (ranked, measure) = (Trial.Rank(run.Trials), run.Result.Test.Eer is null ? "balanced accuracy" : "equal error rate");
        return ranked.Count == 0 ? Html.None : Html.Section(
            "Leaderboard",
            Html.Paragraph($"""
                Validation is the {measure} on held-out parts of the training data.
                Trials are ranked by loss, which still tells them apart when scores are equal.
                """),
            Table(ranked.Take(ShownTrials)),
            ranked.Count > ShownTrials ? Html.Folded(Count(ranked.Count - ShownTrials, "more trial"), Table(ranked.Skip(ShownTrials))) : Html.None,
            Progress(run.Trials));

        Html Table(IEnumerable<Trial> trials) => Html.Table(["trial", "validation", "loss", "time", "pipeline"], trials.Select(Html[] (trial) =>
        [
            Html.Of($"{trial.Number}"), Percent(trial.Validation), Html.Of($"{trial.Loss:0.000}"), Time(trial.Seconds).Replace(' ', '\u00A0'),
            Html.Of($"""
                {Html.Code(trial.Pipeline)}{Tags.Winner(trial.Number == run.Result.Winner.Number)}{Tags.Undertrained(trial.Undertrained)}
                <small>{trial.Note}</small>
                """),
        ]));
    }

    public static Html Split(RunResult result)
    {
        var all = result.Data.Recordings.Where(recording => recording.Spans.Count > 0)
            .OrderBy(recording => recording.Spans.All(span => span.Role == WindowRole.Test)).ToList();
        if (all.Count == 0)
        {
            return Html.None;
        }

        var (recordings, split) = (Diagnosis.Spread(all, MostRecordings), result.Split);
        var (seconds, stripes) = (recordings.Max(recording => recording.Spans[^1].EndSeconds), Math.Max(1, 200 / recordings.Count));
        var chart = Chart.Draw("The use of each recording", Chart.FullWidth, 250, plot =>
        {
            Chart.Heat(plot, TimeSteps, stripes * recordings.Count, Role, Chart.Ramp(RoleColours), 0, 3,
                new CoordinateRect(-0.5, recordings.Count - 0.5, 0, seconds));
            plot.Axes.Left.Label.Text = "seconds";
            Chart.NameBelow(plot, [.. recordings.Select(recording => recording.Subject)], Chart.FullWidth);
        });
        var key = Chart.Key(Enum.GetValues<WindowRole>().Select(role => (StageText.Key(role.ToString()), Color.FromHex(RoleColours[(int)role]))));
        return Html.Section(
            "The split",
            Html.Paragraph($"{split.Reason} Validation is by {StageText.Key(split.ValidationKind.ToString())}, in {Count(split.ValidationFolds, "fold")}."),
            Html.Figure(chart, Html.Of($"{key} A column for each of {Count(recordings.Count, "recording")}, named by its person, in the first fold.")));

        double Role(int step, int column) => (stripes < 4 || column % stripes > 0) && (step + 0.5) * seconds / TimeSteps is var time
            && recordings[column / stripes].Spans.FirstOrDefault(span => span.StartSeconds <= time && time < span.EndSeconds) is { } found ? (int)found.Role
                : double.NaN;
    }

    public static Html LossCurves(IReadOnlyList<Trial> trials)
    {
        // The trials on a network's embedding repeat its curve.
        var networks = trials.Where(trial => trial.Curve is { Count: > 0 }).DistinctBy(trial => trial.Curve![^1].TrainingLoss).OrderBy(trial => trial.Loss)
            .Take(9).ToList();
        return networks.Count == 0 ? Html.None : Html.Section(
            "How the networks learned",
            Html.Paragraph($"""
                Loss after each epoch. A validation loss that still falls at the end asks for more time.
                {Chart.Key(("training", Chart.Grey), ("validation", Chart.Orange))}
                """),
            Html.Beside(networks.Select(trial => Html.Figure(
                Chart.Draw($"Loss of {trial.Pipeline}", 272, 170, plot =>
                {
                    Chart.Line(plot, Points(trial, epoch => epoch.TrainingLoss), Chart.Grey, markerSize: 3);
                    Chart.Line(plot, Points(trial, epoch => epoch.ValidationLoss), Chart.Orange, markerSize: 3);
                    Chart.Format(plot.Axes.Bottom, "0");
                    plot.Axes.SetLimits(0.5, trial.Curve!.Count + 0.5, 0,
                        1.08 * Points(trial, epoch => Math.Max(epoch.TrainingLoss, epoch.ValidationLoss)).Select(point => point.Y).Append(0.01).Max());
                }),
                trial.Pipeline + (trial.Undertrained ? ", undertrained" : "")))));

        static IEnumerable<(double X, double Y)> Points(Trial trial, Func<Onnx.Epoch, double> loss) =>
            trial.Curve!.Select(epoch => ((double)epoch.Number, Y: loss(epoch))).Where(point => double.IsFinite(point.Y));
    }

    private static Html Progress(IReadOnlyList<Trial> trials)
    {
        var done = trials.Where(trial => trial is { Status: TrialStatus.Done, Validation: not null }).ToList();
        return done.Count < 2 ? Html.None : Html.Figure(
            Chart.Draw("Search progress", Chart.FullWidth, 240, plot =>
            {
                var (leader, steps) = (done[0], new List<(double, double)>());
                foreach (var trial in done)
                {
                    steps.Add((trial.Number, leader.Validation!.Value));
                    leader = trial.Loss < leader.Loss ? trial : leader;
                    steps.Add((trial.Number, leader.Validation!.Value));
                }

                Chart.Dots(plot, done.Select(trial => ((double)trial.Number, trial.Validation!.Value)), Chart.Grey);
                Chart.Line(plot, steps, Chart.Blue);
                Chart.Format(plot.Axes.Bottom, "0");
                (plot.Axes.Bottom.Label.Text, plot.Axes.Left.Label.Text) = ("trial", "validation");
                Chart.Shares(plot, done.Select(trial => trial.Validation!.Value));
            }),
            Chart.Key(("a finished trial", Chart.Grey), ("the leader so far", Chart.Blue)));
    }
}
