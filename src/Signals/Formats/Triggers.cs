namespace EegMl.Signals;

/// <summary>Turns the codes on a trigger channel into events.</summary>
internal static class Triggers
{
    /// <summary>An event at each change to a code other than zero or the resting level. Null if the channel changes too often to hold codes.</summary>
    public static List<Annotation>? Events(float[] channel, double rateHz)
    {
        var changes = new List<(int Sample, float Code)>();
        var (first, atFirst) = (channel.Length == 0 ? 0 : Code(channel[0]), 0);
        var previous = first;
        for (var i = 0; i < channel.Length; i++)
        {
            var code = Code(channel[i]);
            atFirst += code == first ? 1 : 0;
            if (code != previous)
            {
                changes.Add((i, previous = code));
                if (changes.Count > Math.Clamp(channel.Length / 3, 64, Limits.Events))
                {
                    return null;
                }
            }
        }

        // Unconnected inputs of a parallel port float high, so a line may rest at 255 or 65280 instead of zero.
        var returns = changes.Count(change => change.Code == first);
        var resting = atFirst > channel.Length / 2 && 3 * returns >= changes.Count ? first : 0;
        return [.. changes.Where(change => change.Code != 0 && change.Code != resting).Select(change => new Annotation(change.Sample / rateHz, 0, FieldText.Of(change.Code)))];
    }

    private static float Code(float value) => float.IsFinite(value) ? MathF.Round(value) : 0;
}
