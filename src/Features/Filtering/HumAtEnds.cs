using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Finds hum that no filter can remove. Beyond the end of a recording or a trial the signal is continued by reflection,
/// which breaks the hum's phase, and so makes a click of its size at all frequencies.
/// </summary>
internal static class HumAtEnds
{
    /// <summary>The samples on each side of a window that show whether it was continued by reflection.</summary>
    public const int Margin = 16;

    /// <summary>Enough windows for a median.</summary>
    public const int Windows = 32;

    /// <summary>The share of a channel's variance from which the click stands out of the EEG.</summary>
    private const double StrongShare = 0.2;

    private const double Rounding = 1e-6;
    private static readonly double[] MainsHz = [50, 60];

    /// <summary>
    /// What to tell the user where most windows lie at an end and have strong hum, and otherwise null.
    /// </summary>
    /// <param name="raw">Some unfiltered windows, each channel with <see cref="Margin"/> on both sides.</param>
    /// <param name="shape">The windows without their margins.</param>
    public static string? Warning(Matrix raw, WindowShape shape)
    {
        var length = shape.Samples + (2 * Margin);
        var windows = Enumerable.Range(0, raw.Rows).Select(row => raw.Row(row).ToArray().Chunk(length).ToArray());
        var atEnds = windows.Where(channels => channels.All(row => IsReflected(row, Margin))
            || channels.All(row => IsReflected(row, length - Margin - 1))).ToList();
        var humming =
            from channel in shape.Channels.Index()
            from hz in MainsHz
            where hz < shape.RateHz / 2
            let shares = atEnds.Select(rows => Share(rows[channel.Index][Margin..^Margin], hz, shape))
            where shares.Count(share => share > StrongShare) > raw.Rows / 2
            select channel.Item;
        var names = humming.Distinct().ToList();
        return names.Count == 0 ? null
            : $"The data come cut into trials, with strong mains hum at {Spelling.List(names)}. "
                + "No filter removes hum at the ends of a trial, so the score may still rest on it. "
                + "Use the continuous recordings if you have them.";
    }

    /// <summary>Whether the row is an odd reflection about its end: x[end − k] + x[end + k] = 2 x[end].</summary>
    private static bool IsReflected(float[] row, int end) => Enumerable.Range(1, Margin).All(k =>
        Math.Abs(row[end - k] + row[end + k] - (2.0 * row[end]))
            <= Rounding * (Math.Abs(row[end - k]) + Math.Abs(row[end + k])));

    /// <summary>
    /// The power at a frequency over the variance, in at most the first second, so that drift does not matter.
    /// </summary>
    private static double Share(float[] row, double hz, WindowShape shape)
    {
        var second = row[..Math.Min(row.Length, (int)shape.RateHz)];
        var mean = second.Average(sample => (double)sample);
        var cosine = second.Select((sample, t) => (sample - mean) * double.CosPi(2 * hz * t / shape.RateHz)).Average();
        var sine = second.Select((sample, t) => (sample - mean) * double.SinPi(2 * hz * t / shape.RateHz)).Average();
        var variance = second.Average(sample => Math.Pow(sample - mean, 2));
        return 2 * ((cosine * cosine) + (sine * sine)) / (variance + Power.Floor);
    }
}
