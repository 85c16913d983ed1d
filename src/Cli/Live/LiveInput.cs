using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary>Scores the samples on standard input as they come.</summary>
internal static class LiveInput
{
    /// <summary>Further bad rows and gaps are only counted.</summary>
    private const int MostWarnings = 5;

    /// <summary>The most signal that is read ahead to estimate the sampling rate from the timestamps.</summary>
    private const double LongestHeadSeconds = 4;

    /// <summary>Each window as soon as its last sample has arrived.</summary>
    /// <param name="model">What scores them.</param>
    /// <param name="options">The rate, unit and channel names, for text that does not state them.</param>
    /// <param name="cues">The markers to cut at, in place of the model's own.</param>
    /// <param name="calibrationSeconds">For a model that adapts, how long to calibrate for. Null for the usual.</param>
    public static IEnumerable<WindowPrediction> Windows(
        EegModel model, ReadOptions options, IReadOnlyList<string> cues, double? calibrationSeconds)
    {
        var info = model.Info;
        model.WarmUp();
        if (!Console.IsInputRedirected)
        {
            Terminal.Note("Waiting for rows of samples on standard input.");
        }

        // Reading ahead by less than a window and its margin delays no answer.
        var headSeconds = Math.Min(LongestHeadSeconds, 0.9 * (info.WindowSamples + info.MarginSamples) / info.RateHz);
        var montage = new Montage(info.Channels, info.RateHz);
        using var input = Console.OpenStandardInput();
        using var text = new LiveText(input, options, montage, headSeconds);
        Terminal.Warnings(text.Warnings.Append(montage.Resampling(LiveText.Name, text.RateHz)).OfType<string>());
        if (info.RepairShare is not null)
        {
            Terminal.Warning($"{model.Path} repairs bad channels in whole recordings. Live signal is scored as it is.");
        }

        var events = Events(model, text, cues);
        var stream = model.OpenStream(text.RateHz, events);
        if (stream.IsCalibrating)
        {
            stream.CalibrationSeconds = calibrationSeconds ?? stream.CalibrationSeconds;
            Terminal.Warning($"{model.Path} calibrates on the first {stream.CalibrationSeconds:0.##} s, "
                + "and answers them after that. "
                + $"They must hold every class ({Spelling.List(info.Classes)}), or all answers will be wrong.");
        }

        var answered = false;
        foreach (var window in Score(text, stream, events is not null))
        {
            answered = true;
            yield return window;
        }

        if (!answered)
        {
            var where = events is null ? "" : $" at a marker {Spelling.List(events)}";
            Terminal.Warning($"{LiveText.Name} ended without {info.WindowSeconds:0.##} s of unbroken signal{where}.");
        }
    }

    private static IEnumerable<WindowPrediction> Score(LiveText text, StreamScorer stream, bool atEvents)
    {
        var troubles = 0L;
        foreach (var row in text.Rows())
        {
            var trouble = row.Fault ?? (row.FollowsGap ? "it does not follow the row before it" : null);
            if (trouble is not null && ++troubles <= MostWarnings)
            {
                Terminal.Warning($"{LiveText.Name}, line {row.Line}: {trouble}. No window spans that place.");
            }

            foreach (var window in row.FollowsGap ? stream.Flush() : [])
            {
                yield return window;
            }

            foreach (var label in atEvents ? row.Events : [])
            {
                stream.Mark(label);
            }

            foreach (var window in stream.Push(row.Values))
            {
                yield return window;
            }
        }

        foreach (var window in stream.Flush().Concat(stream.FinishCalibration()))
        {
            yield return window;
        }

        if (troubles > MostWarnings)
        {
            Terminal.Warning($"{LiveText.Name} had {troubles} gaps and bad rows in all.");
        }
    }

    /// <summary>The markers to cut windows at, or null for consecutive windows.</summary>
    private static IReadOnlyList<string>? Events(EegModel model, LiveText text, IReadOnlyList<string> cues)
    {
        if (cues.Count > 0)
        {
            return text.HasMarkers ? cues : throw new BadInputException(
                $"{LiveText.Name} has no column of markers, so there is nothing for --events to cut at. "
                + "Add one named marker.");
        }

        // A model that learnt from whole annotations, such as sleep stages, fits any window.
        if (model.Info.Events.Count == 0 || model.Info.ThroughEvents)
        {
            return null;
        }

        if (!text.HasMarkers)
        {
            Terminal.Warning($"{LiveText.Name} has no column of markers for the events that the model learnt from "
                + $"({Spelling.List(model.Info.Events.Keys)}): scored in consecutive windows.");
        }

        return text.HasMarkers ? [.. model.Info.Events.Keys] : null;
    }
}
