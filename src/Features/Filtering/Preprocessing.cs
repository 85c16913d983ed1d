using EegMl.Core;
using EegMl.Signals;
using static System.FormattableString;

namespace EegMl.Features;

/// <summary>
/// What happens to the signal before features are taken: filter, notch, reference and z-score, in that order.
/// </summary>
public sealed record Preprocessing : Stage
{
    /// <summary>The lower edge of the pass band, or null to keep slow drifts.</summary>
    public double? LowHz { get; init; } = 1;

    /// <summary>The upper edge of the pass band, or null to keep everything above the lower.</summary>
    public double? HighHz { get; init; }

    /// <summary>The kind of filter.</summary>
    public FilterDesign Design { get; init; }

    /// <summary>The order of a Butterworth filter, in each direction.</summary>
    public int Order { get; init; } = 4;

    /// <summary>A line frequency to remove, with its harmonics.</summary>
    public double? NotchHz { get; init; }

    /// <summary>
    /// Whether to remove both 50 and 60 Hz, with their harmonics, aliases and drift, whatever the mains.
    /// </summary>
    public bool RemoveHum { get; init; }

    /// <summary>
    /// Whether each window is filtered on its own, so that a model needs no margin and answers live signal at once.
    /// The stop bands are projected out of the window, which also takes some of the signal beside them.
    /// </summary>
    public bool WithinWindow { get; init; }

    /// <summary>What is subtracted from every channel.</summary>
    public Reference Reference { get; init; }

    /// <summary>Whether each channel of each window gets mean 0 and standard deviation 1.</summary>
    public bool ZScore { get; init; }

    internal override string Name => "filter";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps(nameof(LowHz), [.. new double?[] { 1, 4, 8 }.Where(hz => hz < shape.RateHz / 4)]),
        Dimension.Steps(nameof(HighHz), [.. new double?[] { 30, 45 }.Where(hz => hz < 0.4 * shape.RateHz), null]),
        Dimension.Choice(nameof(Reference), shape.Channels.Count > 2
            ? [Reference.None, Reference.Average]
            : new[] { Reference.None }),
        Dimension.Choice(nameof(ZScore), false, true),
    ];

    /// <summary>Designs the filter for signal of these channels and this rate.</summary>
    internal Preprocessor Prepare(IReadOnlyList<string> channels, double rateHz)
    {
        var low = LowHz is 0 ? null : LowHz;
        var nyquist = rateHz / 2;
        Require(low is null or > 0 && HighHz is null or > 0, "the edges of the pass band must be positive, or none");
        Require(!(low >= nyquist || HighHz >= nyquist),
            Invariant($"signal sampled at {rateHz:0.##} Hz needs edges below {nyquist:0.##} Hz, or none"));
        Require(!(low >= HighHz), "low-hz must be below high-hz");
        Require(Order is >= 1 and <= 16, "order must be from 1 to 16");
        Require(
            Design == FilterDesign.Butterworth || Order == new Preprocessing().Order, "order needs design=butterworth");
        Require(NotchHz is null or >= 2, "notch-hz must be a line frequency such as 50 or 60");
        Require(
            Reference == Reference.None || channels.Count > 1,
            "the average reference of one channel leaves nothing. Use reference=none");
        var notches = NotchHz is { } line ? Notches.Harmonics(line, rateHz) : [];
        Require(NotchHz is null || notches.Length > 0,
            Invariant($"signal sampled at {rateHz:0.##} Hz needs a notch below {nyquist - 1:0.##} Hz, or none"));

        var hum = Notches.Hum(rateHz);
        Notches[] stops = RemoveHum ? [hum, Notches.At(notches).Except(hum)] : [Notches.At(notches)];
        var isButterworth = Design == FilterDesign.Butterworth;
        if (WithinWindow)
        {
            Require(!isButterworth, "within-window cannot be combined with design=butterworth");
            return PrepareWithinWindow(low, stops, notches, channels.Count, rateHz);
        }

        var edges = isButterworth ? ButterworthDesign.Skirts(low, HighHz, Order, rateHz) : (LowHz: low, HighHz);
        var filter = KaiserDesign.Pass(edges.LowHz, edges.HighHz, stops, rateHz, follows: isButterworth);
        filter = isButterworth ? ButterworthDesign.Pass(low, HighHz, Order, rateHz).Then(filter) : filter;
        var (fromHz, toHz) = KaiserDesign.Reach(edges.LowHz, edges.HighHz, rateHz);
        var description = Describe(low, filter, notches, fromHz > 0 ? fromHz : null, toHz < nyquist ? toHz : null);
        return new Preprocessor(this, channels.Count, filter, description);
    }

    private Preprocessor PrepareWithinWindow(
        double? low, Notches[] stops, double[] notches, int channels, double rateHz)
    {
        var (fromHz, toHz) = KaiserDesign.Reach(low, HighHz, rateHz);
        (double LowHz, double HighHz)[] bands =
            [(0, fromHz), .. stops.SelectMany(set => set.Bands), (toHz, rateHz / 2)];
        var none = ZeroPhaseFilter.Identity;
        var description = Describe(low, none, notches, fromHz > 0 ? fromHz : null, toHz < rateHz / 2 ? toHz : null);
        return new Preprocessor(this, channels, none, description) { InWindow = new WindowFilter(bands, low, rateHz) };
    }

    private string Describe(double? low, ZeroPhaseFilter filter, double[] notches, double? fromHz, double? toHz)
    {
        var band = low is null ? Invariant($"{HighHz} Hz low-pass")
            : HighHz is null ? Invariant($"{low} Hz high-pass") : Invariant($"{low}–{HighHz} Hz band-pass");
        var design = Design == FilterDesign.Fir ? "FIR" : $"Butterworth of order {Order}";
        string?[] steps =
        [
            (low ?? HighHz) is null ? "no band filter"
                : WithinWindow ? $"{band} (within each window)"
                : $"{band} (zero-phase {design}, {filter.Taps.Length} taps)",
            fromHz is null ? null : Invariant($"nothing below {fromHz:0.##} Hz"),
            toHz is null ? null : Invariant($"nothing above {toHz:0.##} Hz"),
            notches.Length == 0 ? null : $"notch at {Spelling.List(notches.Select(hz => Invariant($"{hz:0.##} Hz")))}",
            RemoveHum ? "no mains hum" : null,
            Reference == Reference.Average ? "average reference" : null,
            ZScore ? "z-score in each window" : null,
        ];
        return string.Join(", ", steps.OfType<string>());
    }
}
