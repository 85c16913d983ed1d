namespace EegMl.Core;

/// <summary>What one window of signal holds. Its values lie channel after channel, in microvolts.</summary>
/// <param name="Channels">The electrode names, in order.</param>
/// <param name="RateHz">Samples in a second.</param>
/// <param name="Samples">Samples in each channel.</param>
public sealed record WindowShape(IReadOnlyList<string> Channels, double RateHz, int Samples)
{
    internal int Size => Channels.Count * Samples;

    internal double Seconds => Samples / RateHz;
}
