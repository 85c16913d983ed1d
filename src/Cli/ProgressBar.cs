using System.Diagnostics;
using EegMl.Core;

namespace EegMl.Cli;

/// <summary>
/// Shows the <see cref="WorkStep"/>s under way as one line on standard error, if that is a terminal. The line is gone
/// whenever no step is, so results never mix with it.
/// </summary>
internal static class ProgressBar
{
    private const int Cells = 20;
    private const int UsualWidth = 80;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly Lock Gate = new();
    private static readonly List<WorkStep> Steps = [];
    private static long drawnAt;
    private static int drawnLength;

    /// <summary>Shows the steps of the rest of this command.</summary>
    public static void Show()
    {
        if (!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            WorkStep.Watch(Update);
        }
    }

    /// <summary>Prints something else to the terminal, in the bar's place.</summary>
    public static void Aside(Action print)
    {
        lock (Gate)
        {
            Draw("");
            print();
        }
    }

    /// <summary>A bar for the outermost step, followed by the name and progress of the innermost.</summary>
    public static string Line(IReadOnlyList<WorkStep> steps, int width)
    {
        var filled = (int)(Cells * steps[0].Share);
        var line = $"[{new string('#', filled).PadRight(Cells, '.')}] {(int)(100 * steps[0].Share),3}%  "
            + steps[0].Activity + (steps.Count > 1 ? $": {steps[^1].Activity}" : "")
            + (steps is [_, .., { Share: > 0 } newest] ? $", {(int)(100 * newest.Share)}%" : "");
        line = Terminal.Printable(line);

        // A line that wraps cannot be drawn over.
        var columns = 0;
        return string.Concat(line.TakeWhile(letter => (columns += ColumnsOf(letter)) < width));
    }

    private static void Update(WorkStep step)
    {
        lock (Gate)
        {
            if (step.IsOver)
            {
                Steps.Remove(step);
            }
            else if (!Steps.Contains(step))
            {
                Steps.Add(step);
            }

            if (Steps.Count == 0)
            {
                Draw("");
            }
            else if (drawnLength == 0 || Stopwatch.GetElapsedTime(drawnAt) >= Pause)
            {
                Draw(Line(Steps, Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth));
                drawnAt = Stopwatch.GetTimestamp();
            }
        }
    }

    // Scripts of East Asia take two columns for a letter. Counting too many does no harm.
    private static int ColumnsOf(char letter) => letter < '\u1100' ? 1 : 2;

    // The old line is erased with spaces instead of an escape sequence, which older consoles of Windows would print.
    private static void Draw(string line)
    {
        var columns = line.Sum(ColumnsOf);
        if (columns > 0 || drawnLength > 0)
        {
            Console.Error.Write($"\r{line}{new string(' ', Math.Max(0, drawnLength - columns))}\r");
        }

        drawnLength = columns;
    }
}
