using EegMl.Core;
using static System.FormattableString;

namespace EegMl.Features;

/// <summary>A feature at the frequencies of flickering stimuli (SSVEP), which are given or found in training.</summary>
public abstract record FlickerFeature : Feature
{
    private const int UsualLines = 6;
    private const int MostLines = 128;

    internal FlickerFeature()
    {
    }

    /// <summary>
    /// The frequencies in hertz. Null finds the narrow lines that one class of the training windows has and the others
    /// lack.
    /// </summary>
    public IReadOnlyList<double>? Frequencies { get; init; }

    /// <summary>
    /// How many lines to find, the clearest first. Null means 6. Allow two for each stimulus: its harmonic is one too.
    /// </summary>
    public int? Lines { get; init; }

    /// <summary>Where to look for lines. Null means 5 to 47 Hz.</summary>
    public Band? Range { get; init; }

    internal override bool UsesLabels => Frequencies is null;

    internal int Count => Frequencies?.Count ?? Lines ?? UsualLines;

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) => Frequencies is null
        ? [Dimension.Steps<int?>(nameof(Lines), 3, null, 10, 16, 24)]
        : [];

    internal double[] FindFrequencies(WindowSet training, Labels? labels)
    {
        Require(Count is >= 1 and <= MostLines, $"it needs from 1 to {MostLines} lines or frequencies");
        if (Frequencies is null)
        {
            // Slower lines drown in the rhythms, and the notch for mains hum starts at 47 Hz.
            return FlickerLines.Find(this, training, labels, Range ?? Band.Between(5, 47), Count);
        }

        var nyquistHz = training.Shape.RateHz / 2;
        Require(Lines is null && Range is null,
            "lines and range are for finding frequencies. Leave them out, or the frequencies");
        Require(Frequencies.All(hz => hz > 0 && hz < nyquistHz),
            Invariant($"frequencies must lie between 0 and {nyquistHz:0.##} Hz"));
        Require(Frequencies.DistinctBy(FlickerLines.Name).Count() == Count, "each frequency must be given once");
        return [.. Frequencies];
    }
}
