namespace EegMl.Signals;

/// <summary>
/// Turns the annotations that mark a join of two times into breaks. Converters carry them from one format to another
/// as plain text, so every format is searched for the marks of all.
/// </summary>
internal static class Joins
{
    // EEGLAB puts a join half-way between two samples, and single precision moves MNE's by a fraction of one.
    private const double RoundingUp = 0.75;

    /// <summary>With a break at each join that has none yet.</summary>
    public static Recording Apply(Recording recording)
    {
        SortedSet<int>? breaks = null;
        foreach (var item in recording.Events)
        {
            foreach (var seconds in Edges(item))
            {
                breaks ??= [.. recording.Breaks];
                var sample = int.CreateSaturating(Math.Floor((seconds * recording.RateHz) + RoundingUp));
                if (sample > 0 && sample < recording.Length && breaks.GetViewBetween(sample - 1, sample + 1).Count == 0)
                {
                    breaks.Add(sample);
                }
            }
        }

        return breaks is null ? recording : recording with { Breaks = [.. breaks] };
    }

    private static double[] Edges(Annotation item)
    {
        // Exports to BrainVision put a kind before the text, as in "Comment/BAD boundary".
        foreach (var part in item.Label.Split('/', 2))
        {
            switch (part.Trim().Replace('_', ' ').ToUpperInvariant())
            {
                case "BOUNDARY" or "BAD BOUNDARY" or "EDGE BOUNDARY" or "NEW SEGMENT":
                    return [item.OnsetSeconds];

                // MNE fills a pause with zeros, which other formats then store as signal.
                case "BAD ACQ SKIP":
                    return [item.OnsetSeconds, item.OnsetSeconds + item.DurationSeconds];
            }
        }

        return [];
    }
}
