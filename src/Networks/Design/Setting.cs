using EegMl.Core;

namespace EegMl.Networks;

/// <summary>What a network's layers are fitted to.</summary>
internal sealed record Setting(WindowShape Shape, int Classes, Recipe Recipe)
{
    /// <summary>
    /// Samples in about 5 ms. Differences and strides of this length make faster recordings behave, and cost, like
    /// those near 200 Hz.
    /// </summary>
    public int Lag => Samples(0.005);

    public int Samples(double seconds) => (int)Math.Clamp(Math.Round(seconds * Shape.RateHz), 1, Shape.Samples);

    /// <summary>
    /// A filter over all channels has about 512 weights: the fewer the channels, the more it must tell from frequency.
    /// </summary>
    public int Taps(int available) =>
        Math.Clamp(Math.Clamp(512 / Shape.Channels.Count, Samples(0.05), Samples(0.25)), 1, Math.Max(1, available / 4));
}
