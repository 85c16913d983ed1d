using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Finds a recording that looks as if its headset was on nobody's head. It needs no model.</summary>
internal static class OffHead
{
    /// <summary>Over this time the channels of real EEG are plainly coupled, even four that lie far apart.</summary>
    private const double PieceSeconds = 16;
    private const double ShortestPieceSeconds = 2;
    private const int MostPieces = 5;

    /// <summary>Two channels may be bipolar derivations that share nothing.</summary>
    private const int LeastCoupledChannels = 3;

    /// <summary>Twice what noise of one colour gives, however long it is. That of EEG grows with the time.</summary>
    private const double LeastDiversity = 0.45;

    /// <summary>
    /// Whether windows of this diversity and length promise well over <see cref="LeastDiversity"/> in a whole piece.
    /// The part beyond that of noise grows in proportion to the time.
    /// </summary>
    public static bool IsDiverse(double diversity, double seconds)
    {
        var ofNoise = LeastDiversity / 2;
        return ofNoise + ((diversity - ofNoise) * PieceSeconds / seconds) > 2.5 * LeastDiversity;
    }

    /// <summary>With a warning if there is a <see cref="Fault"/>.</summary>
    public static Recording Check(Recording eeg) =>
        Fault(eeg) is { } fault ? eeg.Warn($"does not look like EEG: {fault}.") : eeg;

    /// <summary>What most of a few pieces are, if that is hum alone, bridged or independent noise.</summary>
    /// <param name="eeg">The EEG channels, with missing signal fenced off.</param>
    /// <param name="isDiverse">
    /// Whether these electrodes are known to differ in their spectra, as noise does not.
    /// </param>
    public static string? Fault(Recording eeg, bool isDiverse = false)
    {
        var live = eeg.Pick(
            [.. eeg.Tracks.Index().Where(track => !ChannelStatistics.IsFlat(track.Item)).Select(track => track.Index)]);
        var stretches = live.LiveStretches().ToList();
        var length = (int)Math.Min(PieceSeconds * live.RateHz, stretches.Select(each => each.Length).Append(0).Max());
        var shape = new WindowShape([.. live.Channels.Select(channel => channel.Name)], live.RateHz, length);
        if (length < ShortestPieceSeconds * live.RateHz || SpectralMeter.For(shape) is not { } meter)
        {
            return null;
        }

        var starts = stretches
            .SelectMany(each => Enumerable.Range(0, each.Length / length).Select(i => each.Start + (i * length)))
            .ToList();
        var count = Math.Min(MostPieces, starts.Count);
        var isTelling = meter.ChannelCount >= LeastCoupledChannels && shape.Seconds >= PieceSeconds / 2;

        // The coupling of EEG grows with the time, and that of noise does not.
        var leastCoupling = isTelling ? meter.NoiseCoupling * shape.Seconds / PieceSeconds : 0;
        var piece = new float[shape.Size];
        var faults = new List<string>();
        for (var i = 0; i < count; i++)
        {
            Windowing.CopyWithMargin(live, starts[i * starts.Count / count], length, 0, piece);
            var summary = meter.Measure(piece);
            var fault = summary.Fault
                ?? (summary.Coupling < leastCoupling ? SpectralSummary.Uncoupled : null)
                ?? (isDiverse && isTelling && summary.Diversity < LeastDiversity ? SpectralSummary.Uniform : null);
            if (fault is not null)
            {
                faults.Add(fault);
            }
        }

        return 2 * faults.Count > count ? faults.CountBy(fault => fault).MaxBy(each => each.Value).Key : null;
    }
}
