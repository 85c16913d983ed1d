using EegMl.Core;

namespace EegMl.Networks;

/// <summary>What decides the sizes of a network's layers: the windows, the classes and the recipe.</summary>
internal sealed record Setting(WindowShape Shape, int Classes, Recipe Recipe)
{
    /// <summary>
    /// Samples in about 5 ms. Differences and strides of this length make faster recordings behave, and cost, like
    /// those near 200 Hz.
    /// </summary>
    public int Lag => Samples(0.005);

    public int Samples(double seconds) => (int)Math.Clamp(Math.Round(seconds * Shape.RateHz), 1, Shape.Samples);

    /// <summary>
    /// The length of a temporal filter: 0.05 to 0.25 s, and at most a quarter of the samples. Over all channels it has
    /// about 512 weights, since the fewer the channels, the more must be told from frequency.
    /// </summary>
    public int Taps(int available) =>
        Math.Clamp(Math.Clamp(512 / Shape.Channels.Count, Samples(0.05), Samples(0.25)), 1, Math.Max(1, available / 4));
}
