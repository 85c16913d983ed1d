using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Warns of a training that is long enough for the user to plan around it.</summary>
internal static class TrainingForecast
{
    private static readonly TimeSpan Long = TimeSpan.FromMinutes(5);

    /// <param name="pipeline">What is training.</param>
    /// <param name="time">What all its epochs would take.</param>
    /// <param name="budget">What a time limit leaves it.</param>
    /// <param name="say">Is told, unless the training is short.</param>
    public static void Announce(string pipeline, TimeSpan time, TimeSpan? budget, Action<string> say)
    {
        if (time < Long)
        {
            return;
        }

        var ending = budget is { } limit && limit < time
            ? $"The time limit ends it after {Roughly(limit)}."
            : "To shorten it, lower epochs or width, or give --time.";

        // The time comes first, since a status line is cut at the terminal's width.
        say($"about {Roughly(time)} for one training of {pipeline}, unless it stops early. {ending}");
    }

    // Each unit starts at two, so that rounding errs by a quarter at most.
    private static string Roughly(TimeSpan time) => time switch
    {
        { TotalDays: >= 2 } => Invariant($"{time.TotalDays:0} days"),
        { TotalHours: >= 2 } => Invariant($"{time.TotalHours:0} hours"),
        { TotalMinutes: >= 2 } => Invariant($"{time.TotalMinutes:0} minutes"),
        _ => Invariant($"{time.TotalSeconds:0} s"),
    };
}
