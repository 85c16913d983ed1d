using System.CommandLine;
using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary><c>eegml predict</c>: runs a saved model on recordings or on live signal.</summary>
internal static class PredictCommand
{
    public static Command Create()
    {
        var output =
            new Option<string?>("--out") { HelpName = "FILE.csv", Description = "Write a row for each window." };
        var events = new Option<string?>("--events")
        {
            HelpName = "LIST",
            Description =
                "Cut windows at these annotations, such as cues whose class is withheld. Default: as in training.",
        };
        var command = CommandHelp.Create(
            "predict",
            "Run a saved model on recordings, or on live signal.",
            "runs/id/model.zip S042R02.edf --out windows.csv",
            output,
            events);
        var options = new ScoringOptions(command, isLive: true);
        var calibration = new CalibrationOptions(command, options);
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            calibration.Check(parsed, model);
            var path = parsed.GetValue(output);
            var cues = DataOptions.Items(parsed.GetValue(events));
            if (cues.Length == 0 && parsed.GetValue(events) is not null)
            {
                throw new BadInputException("--events names no annotation. List them with commas, such as 783,784.");
            }

            if (!options.IsLive(parsed))
            {
                PredictFiles(model, options, calibration, parsed, cues, path);
                return ExitCodes.Done;
            }

            if (path is not null)
            {
                throw new BadInputException("--out is written at the end, which live signal may never reach. "
                    + "Use --json, and send the output to a file.");
            }

            var windows = options.Listen(
                parsed, calibration.ForStream(parsed, model, cues), cues, calibration.Seconds(parsed));
            return PredictLive(model, windows, options.WantsJson(parsed));
        });
        return command;
    }

    private static int PredictLive(EegModel model, IEnumerable<WindowPrediction> windows, bool json)
    {
        using var output = new PipeOutput();
        var exitCode = ExitCodes.BadInput;
        var wasSound = true;
        foreach (var window in windows)
        {
            exitCode = ExitCodes.Done;
            var line = json
                ? AnswerLine.Of(window, model.Info.Classes).ToJson()
                : $"{window.StartSeconds:0.###} s: "
                    + $"{window.Class} (probability {window.Probability:0.000}){Doubt(window.Fault)}";
            if (!output.WriteLine(line))
            {
                break;
            }

            if (wasSound && window.Fault is not null)
            {
                Terminal.Warning($"From {window.StartSeconds:0.###} s the windows are unsound: {window.Fault}.");
            }

            wasSound = window.Fault is null;
        }

        return exitCode;
    }

    private static void PredictFiles(
        EegModel model, ScoringOptions options, CalibrationOptions calibration, ParseResult parsed, string[] cues,
        string? path)
    {
        var dataset = options.Open(parsed).ForTarget(model.Info.Target);
        if (path is not null)
        {
            options.Protect(parsed, dataset, path);
            options.Protect(parsed, calibration.Open(parsed) ?? dataset, path);
        }

        var modelFor = calibration.ForFiles(parsed, model, dataset, cues);
        var results = dataset.Visit(
            (entry, recording) =>
            {
                var prediction = modelFor(entry)
                    .Predict(recording, cues.Length > 0 ? cues : null, keepsEmbeddings: false);
                return Summarise(model, entry, prediction, options.WantsJson(parsed));
            },
            options.Data.Skipped(parsed));
        Terminal.Warnings(Remarks.Gather(results.Select(result => (result.Entry.Name, result.Value.Warnings))));
        foreach (var line in results.SelectMany(result => result.Value.Lines))
        {
            Terminal.Result(line);
        }

        if (path is not null)
        {
            Predictions.Write(path, results.SelectMany(result => result.Value.Rows));
        }
    }

    private static Summary Summarise(EegModel model, RecordingEntry entry, Prediction prediction, bool json)
    {
        var perEvent = model.Info.Target.Equals("event", StringComparison.OrdinalIgnoreCase)
            || model.Info.Cutting?.ClassColumn is not null;
        var label = entry.Labels.GetValueOrDefault(model.Info.Target);
        var rows = prediction.Windows
            .Select(window => new PredictionRow(
                entry.Name, window.StartSeconds, perEvent ? window.Event : label, window.Class, window.Probability))
            .ToList();
        if (json)
        {
            // The lines are made only as they are printed: those of a whole night would take much memory.
            var lines = prediction.Windows.Zip(rows, (window, row) =>
                (AnswerLine.Of(window, model.Info.Classes) with { Path = row.Path, Actual = row.Actual }).ToJson());
            return new Summary(lines, prediction.Warnings, rows);
        }

        var agreeing = rows.Count(row => row.Predicted == prediction.Class);
        var answer = perEvent
            ? Tally(rows)
            : $"{prediction.Class} (probability {prediction.Probability:0.000}, {agreeing} of {rows.Count} windows)";
        return new Summary([$"{entry.Name}: {answer}{Doubt(prediction.Fault)}"], prediction.Warnings, rows);
    }

    private static string Doubt(string? fault) => fault is null ? "" : $". Not to be trusted: {fault}";

    // The class changes from one event to the next, so a recording has a tally instead of one answer.
    private static string Tally(List<PredictionRow> rows)
    {
        var counts = rows.CountBy(row => row.Predicted).OrderByDescending(tally => tally.Value)
            .Select(tally => $"{tally.Key} in {tally.Value}");
        var right = rows.TrueForAll(row => row.Actual is null)
            ? ""
            : $" ({rows.Count(row => row.Actual == row.Predicted)} match their annotation)";
        return $"{string.Join(", ", counts)} of {rows.Count} windows{right}";
    }

    private sealed record Summary(
        IEnumerable<string> Lines, IReadOnlyList<string> Warnings, List<PredictionRow> Rows);
}
