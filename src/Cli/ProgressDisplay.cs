using System.Diagnostics;
using EegMl.AutoML;
using EegMl.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EegMl.Cli;

/// <summary>Shows a search on standard error: a live leaderboard in a terminal, and plain lines elsewhere.</summary>
internal static class ProgressDisplay
{
    private const int ShownTrials = 8;

    /// <summary>What the table's numbers and borders take of a line.</summary>
    private const int NumbersWidth = 41;

    public static T Show<T>(TimeSpan? limit, Func<IProgress<ExperimentProgress>, T> work)
    {
        var console = Console.IsErrorRedirected
            ? null
            : AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (console is not { Profile.Capabilities: { Ansi: true, Interactive: true } })
        {
            return work(new ProgressListener(news =>
            {
                // A log gets one line for each trial, when it ends.
                if (!news.StartsTrial)
                {
                    Terminal.Note(news.Message);
                }
            }));
        }

        var trials = new List<Trial>();
        var activity = "";
        var clock = Stopwatch.StartNew();
        var gate = new Lock();
        return console.Live(Text.Empty).AutoClear(true).Start(live =>
        {
            var ticker = new Timer(_ => Update(null), null, 0, 250);
            try
            {
                return work(new ProgressListener(Update));
            }
            finally
            {
                // Unlike Dispose, this waits for a tick under way, which would draw over the result.
                ticker.DisposeAsync().AsTask().Wait();
            }

            void Update(ExperimentProgress? news)
            {
                lock (gate)
                {
                    switch (news)
                    {
                        case { Kind: ProgressKind.Note }:
                            console.Write(new Text(Terminal.Printable(news.Message) + "\n", new Style(Color.Grey)));
                            break;
                        case { Trial.Each: { } value }:
                            // Several searches share the board, so each shows only its best.
                            trials.RemoveAll(other => other.Each == value);
                            trials.Add(news.Best ?? news.Trial);
                            break;
                        case { Trial: { } trial }:
                            // Numbers start again with each search, as for a new fold, and so does the board.
                            trials.RemoveAll(other => other.Number >= trial.Number);
                            trials.Add(trial);
                            break;
                        case not null:
                            activity = news.Message;
                            break;
                    }

                    var budget = limit is { } most ? $" of {Quantities.Format(most)}" : "";
                    var time = $"{(int)clock.Elapsed.TotalMinutes}:{clock.Elapsed:ss}{budget}";
                    live.UpdateTarget(Board(trials, $"{time}  {activity}", console.Profile.Width));
                }
            }
        });
    }

    private static Rows Board(List<Trial> trials, string status, int width)
    {
        var table = new Table().Border(TableBorder.Simple)
            .AddColumns(Number("trial"), Number("validation"), Number("loss"), Number("seconds"), new("pipeline"));
        var shown = Trial.Rank(trials).Take(ShownTrials).ToList();
        var names = PipelineNames.Of(shown);
        foreach (var (rank, trial) in shown.Index())
        {
            var style = rank == 0 ? new Style(Color.Green) : Style.Plain;
            var name = Fit(trial.Each is null ? names[rank] : $"{trial.Each}: {names[rank]}", width - NumbersWidth);
            string[] cells =
                [$"{trial.Number}", $"{trial.Validation:0.0%}", $"{trial.Loss:0.000}", $"{trial.Seconds:0.0}", name];
            table.AddRow(cells.Select(IRenderable (cell) => new Text(cell, style)));
        }

        var line = new Text(Fit(status, width - 1));
        return table.Rows.Count == 0 ? new Rows(line) : new Rows(table, line);
    }

    private static TableColumn Number(string header) => new TableColumn(header).RightAligned();

    // A live display must keep its height, so nothing in it may wrap.
    private static string Fit(string text, int width) => Words.Shorten(Terminal.Printable(text), Math.Max(1, width));
}
