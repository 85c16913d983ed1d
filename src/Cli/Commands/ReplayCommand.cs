using System.CommandLine;
using System.Diagnostics;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary><c>eegml replay</c>: stands in for a headset.</summary>
internal static class ReplayCommand
{
    public static Command Create()
    {
        var speed = new Option<double>("--speed")
        {
            HelpName = "FACTOR",
            DefaultValueFactory = _ => 1,
            Description = "How many times faster than it was recorded. 0 sends everything at once.",
        };
        var command = CommandHelp.Create(
            "replay",
            "Play a recording at its real speed as rows of text, to pipe into predict, verify or identify.",
            "S042R02.edf",
            speed);
        var data = DataOptions.AddTo(command, new Argument<string>("FILE") { Description = "A recording." });
        data.SkipBad.Hidden = true;
        command.SetAction(parsed =>
        {
            var factor = parsed.GetValue(speed);
            if (!(factor >= 0))
            {
                throw new BadInputException(
                    $"--speed {factor} is not a speed. Give 1 for real time, or 0 for no waiting.");
            }

            var dataset = data.Open(parsed);
            var recording = dataset.Entries is [var entry] ? dataset.Read(entry) : throw new BadInputException(
                $"{dataset.Path} holds {dataset.Entries.Count} recordings. Name the one to play.");
            Terminal.Warnings(recording.Warnings);
            Play(new ReplayText(recording), recording.RateHz * factor);
        });
        return command;
    }

    /// <summary>Each row goes out at its own time from the start, so that delays do not add up.</summary>
    private static void Play(ReplayText text, double rowsPerSecond)
    {
        using var output = new PipeOutput();
        if (!text.Header().All(output.WriteLine))
        {
            return;
        }

        var clock = Stopwatch.StartNew();
        foreach (var (index, row) in text.Rows().Index())
        {
            var wait = rowsPerSecond > 0 ? (index / rowsPerSecond) - clock.Elapsed.TotalSeconds : 0;
            if (wait > 0)
            {
                Thread.Sleep((int)Math.Min(Math.Ceiling(1000 * wait), int.MaxValue));
            }

            if (!output.WriteLine(row))
            {
                return;
            }
        }
    }
}
