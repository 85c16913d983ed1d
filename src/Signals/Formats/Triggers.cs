namespace EegMl.Signals;

/// <summary>Turns the codes on a trigger channel into events.</summary>
internal static class Triggers
{
    // Codes change at no more than a third of the samples, but a short channel may always have this many changes.
    private const int AlwaysAllowedChanges = 64;

    /// <summary>
    /// An event at each change to a code other than zero or the resting level. Null if the channel holds no codes.
    /// </summary>
    public static List<Annotation>? Events(Track track, double rateHz)
    {
        var channel = new TrackReader(track);
        var changes = new List<(int Sample, float Code)>();
        var mostChanges = Math.Clamp(channel.Length / 3, AlwaysAllowedChanges, Limits.Events);
        var first = channel.Length == 0 ? 0 : Code(channel[0]);
        var atFirst = 0;
        var previous = first;
        for (var i = 0; i < channel.Length; i++)
        {
            var code = Code(channel[i]);
            atFirst += code == first ? 1 : 0;
            if (code != previous)
            {
                changes.Add((i, code));
                previous = code;
                if (changes.Count > mostChanges)
                {
                    return null;
                }
            }
        }

        if (IsDrifting(channel, changes))
        {
            return null;
        }

        // Unconnected inputs of a parallel port float high, so a line may rest at 255 or 65280 instead of zero.
        var returns = changes.Count(change => change.Code == first);
        var resting = atFirst > channel.Length / 2 && 3 * returns >= changes.Count ? first : 0;
        var onsets = changes.FindAll(change => change.Code != 0 && change.Code != resting);
        return onsets.Count == changes.Count && IsSlowAnalogue(changes, channel.Length)
            ? null
            : onsets.ConvertAll(change => new Annotation(change.Sample / rateHz, 0, FieldText.Of(change.Code)));
    }

    /// <summary>
    /// A line that never rests, and takes many values at nearly every tick of a slower clock, is a measurement such as
    /// Sleep-EDF's marker.
    /// </summary>
    private static bool IsSlowAnalogue(List<(int Sample, float Code)> changes, int length)
    {
        const int MostCodes = 16;
        const double LeastShareOfTicks = 0.8;
        if (changes.DistinctBy(change => change.Code).Count() <= MostCodes)
        {
            return false;
        }

        long samplesInTick = changes.Zip(changes.Skip(1), (a, b) => b.Sample - a.Sample).Min();
        return changes.Count * samplesInTick > LeastShareOfTicks * length;
    }

    /// <summary>
    /// An open analogue input creeps from one whole number to the next, and its noise makes it flicker between the two.
    /// Codes that count upwards step by one as well, but are whole and stay for a while.
    /// </summary>
    private static bool IsDrifting(TrackReader channel, List<(int Sample, float Code)> changes)
    {
        const int LeastChanges = 8, LongestFlicker = 3;
        const float LargestCodeError = 0.1f;
        var steps = changes.Zip(changes.Skip(1)).Where(pair => Math.Abs(pair.Second.Code - pair.First.Code) == 1)
            .ToList();
        if (changes.Count < LeastChanges || 2 * steps.Count < changes.Count)
        {
            return false;
        }

        // Brief pulses of 1 on a line at rest are neither.
        var awayFromZero = steps.Count(pair => pair.First.Code != 0 && pair.Second.Code != 0);
        var flickers = steps.Count(pair => pair.Second.Sample - pair.First.Sample <= LongestFlicker);
        var fractions = Enumerable.Range(0, channel.Length)
            .Count(i => Math.Abs(channel[i] - Code(channel[i])) > LargestCodeError);
        var staysAwayFromZero = 2 * awayFromZero > steps.Count;
        var mostlyFlickers = 5 * flickers > 3 * steps.Count;
        var isFractional = 2 * fractions > channel.Length;
        bool[] signs = [staysAwayFromZero, mostlyFlickers, isFractional];
        return signs.Count(holds => holds) >= 2;
    }

    private static float Code(float value) => float.IsFinite(value) ? MathF.Round(value) : 0;
}
