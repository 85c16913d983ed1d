using System.Diagnostics;
using EegMl.AutoML;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EegMl.Cli;

/// <summary>Shows a search on standard error: a live leaderboard in a terminal, and plain lines elsewhere.</summary>
internal static class ProgressDisplay
{
    private const int ShownTrials = 8;

    public static T Show<T>(TimeSpan? limit, Func<IProgress<ExperimentProgress>, T> work)
    {
        var console = Console.IsErrorRedirected ? null : AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (console is not { Profile.Capabilities: { Ansi: true, Interactive: true } })
        {
            return work(new Listener(news =>
            {
                if (!news.Message.StartsWith("trial ", StringComparison.Ordinal) || news.Kind != ProgressKind.Activity)
                {
                    Terminal.Note(news.Message);
                }
            }));
        }

        var (trials, activity, clock, gate) = (new List<Trial>(), "", Stopwatch.StartNew(), new Lock());
        return console.Live(Text.Empty).AutoClear(true).Start(live =>
        {
            using var ticker = new Timer(_ => Update(null), null, 0, 250);
            return work(new Listener(Update));

            void Update(ExperimentProgress? news)
            {
                lock (gate)
                {
                    switch (news)
                    {
                        case { Kind: ProgressKind.Note }:
                            console.Write(new Text(Terminal.Printable(news.Message) + "\n", new Style(Color.Grey)));
                            break;
                        case { Trial: { } trial }:
                            trials.RemoveAll(other => other.Number >= trial.Number);
                            trials.Add(trial);
                            break;
                        case not null:
                            activity = news.Message;
                            break;
                    }

                    live.UpdateTarget(Board(trials, $"{clock.Elapsed:m\\:ss}{(limit is { } most ? $" of {Quantities.Format(most)}" : "")}  {activity}", console.Profile.Width));
                }
            }
        });
    }

    private static Rows Board(List<Trial> trials, string status, int width)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumns("trial", "validation", "seconds", "pipeline");
        foreach (var (rank, trial) in Trial.Rank(trials).Take(ShownTrials).Index())
        {
            var style = rank == 0 ? new Style(Color.Green) : Style.Plain;
            table.AddRow(new[] { $"{trial.Number}", $"{trial.Validation:0.0%}", $"{trial.Seconds:0.0}", Cut(trial.Pipeline, width - 36) }.Select(IRenderable (cell) => new Text(cell, style)));
        }

        return new Rows(table, new Text(Cut(status, width - 1)));
    }

    private static string Cut(string text, int width) => Terminal.Printable(text) is var shown && shown.Length > width ? $"{shown[..Math.Max(0, width - 1)]}…" : shown;

    // Unlike Progress<T>, it reports on the caller's thread, so lines keep their order.
    private sealed class Listener(Action<ExperimentProgress> hear) : IProgress<ExperimentProgress>
    {
        public void Report(ExperimentProgress value) => hear(value);
    }
}
