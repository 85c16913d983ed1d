using System.CommandLine;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli;

internal static class PredictCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create("predict", "Run a saved model on recordings.", "runs/id/model.zip S042R02.edf --out windows.csv");
        var options = new ScoringOptions(command);
        var output = new Option<string?>("--out") { HelpName = "FILE.csv", Description = "Write a row for each window." };
        command.Options.Add(output);
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            var (dataset, path) = (options.Data.Open(parsed), parsed.GetValue(output));
            if (path is not null)
            {
                options.Protect(parsed, dataset, path);
            }

            var results = dataset.Visit((entry, recording) => Summarise(model, entry, model.Predict(recording)), options.Data.Skipped(parsed));
            foreach (var (_, result) in results)
            {
                Terminal.Warnings(result.Warnings);
                Terminal.Result(result.Line);
            }

            if (path is not null)
            {
                Predictions.Write(path, results.SelectMany(result => result.Value.Rows));
            }
        });
        return command;
    }

    private static Summary Summarise(EegModel model, RecordingEntry entry, Prediction prediction)
    {
        var perEvent = model.Info.Target.Equals("event", StringComparison.OrdinalIgnoreCase);
        var label = entry.Labels.GetValueOrDefault(model.Info.Target);
        var rows = prediction.Windows
            .Select(window => new PredictionRow(entry.Name, window.StartSeconds, perEvent ? window.Event : label, window.Class, window.Probability))
            .ToList();
        var agreeing = rows.Count(row => row.Predicted == prediction.Class);
        var answer = perEvent ? Tally(rows) : $"{prediction.Class} (probability {prediction.Probability:0.000}, {agreeing} of {rows.Count} windows)";
        return new Summary($"{entry.Name}: {answer}", prediction.Warnings, rows);
    }

    // The class changes from one event to the next, so a recording has a tally instead of one answer.
    private static string Tally(List<PredictionRow> rows)
    {
        var counts = rows.CountBy(row => row.Predicted).OrderByDescending(tally => tally.Value).Select(tally => $"{tally.Key} in {tally.Value}");
        var right = rows[0].Actual is null ? "" : $" ({rows.Count(row => row.Actual == row.Predicted)} match their annotation)";
        return $"{string.Join(", ", counts)} of {rows.Count} windows{right}";
    }

    private sealed record Summary(string Line, IReadOnlyList<string> Warnings, List<PredictionRow> Rows);
}
