using MathNet.Numerics;

namespace EegMl.Signals;

/// <summary>
/// Zero-phase filters with MNE's pass bands and transitions, whose stop bands are so deep that no feature can read
/// them. Each edge is a Kaiser-windowed sinc of its own length.
/// </summary>
internal static class KaiserDesign
{
    /// <summary>Takes a tone of 1 mV to 1 nV, below the floor that features put under every power.</summary>
    private const double LeastDecibels = 120;

    /// <summary>Single precision holds no more. An edge gets this much where it costs no margin.</summary>
    private const double MostDecibels = 140;

    /// <summary>The margin of the default 1 Hz high-pass.</summary>
    private const double UsualMarginSeconds = 1.65;

    /// <summary>
    /// Enough behind another filter that already takes 53 dB or more, and flat to 3e-5 in its pass band.
    /// </summary>
    private const double FollowingDecibels = 90;

    // Kaiser's estimate of the length: seconds × transition = (decibels − 7.95) / 14.36.
    private const double LengthOffset = 7.95;
    private const double LengthSlope = 14.36;

    /// <summary>Passes from <paramref name="lowHz"/> to <paramref name="highHz"/>, except in the notches.</summary>
    /// <param name="lowHz">The lower edge, or null for none.</param>
    /// <param name="highHz">The upper edge, or null for none.</param>
    /// <param name="notches">Those that lie in a stop band anyway are left out.</param>
    /// <param name="rateHz">Samples in a second.</param>
    /// <param name="follows">Whether another filter has already weakened what lies beyond the edges.</param>
    public static ZeroPhaseFilter Pass(
        double? lowHz, double? highHz, IEnumerable<Notches> notches, double rateHz, bool follows = false)
    {
        var (fromHz, toHz) = Reach(lowHz, highHz, rateHz);
        var needed = notches.Select(set => set.Within(fromHz, toHz)).Where(set => set.Bands.Count > 0).ToList();
        var upper = highHz is { } high ? Edge(high, toHz) : ZeroPhaseFilter.Identity;
        var notched = needed.Aggregate(ZeroPhaseFilter.Identity, (filter, set) => filter.Then(Stop(set, rateHz)));
        if (lowHz is not { } low)
        {
            return upper.Then(notched);
        }

        // Subtracting the slow part, in place of a high-pass in series, keeps the margins from adding up.
        var firstStopHz = needed.Select(set => set.Bands[0].LowHz).Append(toHz).Min();
        var slow = fromHz > 0 ? Edge(fromHz, low) : FirDesign.Below(low, rateHz);
        if (firstStopHz < low + FirDesign.LeastTransitionHz && needed.Count > 0)
        {
            return upper.Then(ZeroPhaseFilter.Identity.Plus(slow, -1)).Then(notched);
        }

        // An edge with no stop band under it stays MNE's own, whose ripple must not fill the stop bands further up.
        if (fromHz == 0 && firstStopHz < rateHz / 2)
        {
            slow = slow.Then(LowPass(low, firstStopHz, FollowingDecibels, rateHz));
        }

        return upper.Then(notched).Plus(slow, -1);

        ZeroPhaseFilter Edge(double passHz, double stopHz)
        {
            var free = LengthOffset + (LengthSlope * 2 * UsualMarginSeconds * (stopHz - passHz));
            var decibels = follows ? FollowingDecibels : Math.Clamp(free, LeastDecibels, MostDecibels);
            return LowPass(passHz, stopHz, decibels, rateHz);
        }
    }

    /// <summary>The pass band with its transitions: nothing outside it is left.</summary>
    public static (double FromHz, double ToHz) Reach(double? lowHz, double? highHz, double rateHz) => (
        lowHz is { } low ? low - FirDesign.TransitionBelow(low) : 0,
        highHz is { } high ? high + FirDesign.TransitionAbove(high, rateHz) : rateHz / 2);

    /// <summary>
    /// Passes up to <paramref name="passHz"/>, and takes <paramref name="decibels"/> from <paramref name="stopHz"/> on.
    /// </summary>
    public static ZeroPhaseFilter LowPass(double passHz, double stopHz, double decibels, double rateHz) =>
        FirDesign.WindowedSinc((passHz + stopHz) / 2, Window(stopHz - passHz, decibels, rateHz), rateHz);

    private static ZeroPhaseFilter Stop(Notches notches, double rateHz)
    {
        var window = Window(notches.TransitionHz, notches.Decibels, rateHz);
        return notches.Bands.Aggregate(ZeroPhaseFilter.Identity, (filter, band) => filter
            .Plus(UpTo(band.HighHz + (notches.TransitionHz / 2)), -1)
            .Plus(UpTo(band.LowHz - (notches.TransitionHz / 2)), 1));

        ZeroPhaseFilter UpTo(double cutHz) =>
            cutHz < rateHz / 2 ? FirDesign.WindowedSinc(cutHz, window, rateHz) : ZeroPhaseFilter.Identity;
    }

    /// <summary>
    /// I₀(β √(1 − (k/margin)²)) with β = 0.1102 (decibels − 8.7), from its centre to one end (Kaiser 1974).
    /// </summary>
    private static double[] Window(double transitionHz, double decibels, double rateHz)
    {
        var seconds = (decibels - LengthOffset) / LengthSlope / transitionHz;
        var margin = ZeroPhaseFilter.Affordable(Math.Ceiling(seconds * rateHz / 2), rateHz);
        var beta = 0.1102 * (decibels - 8.7);
        return [.. Enumerable.Range(0, margin + 1)
            .Select(k => SpecialFunctions.BesselI0(beta * Math.Sqrt(1 - Math.Pow((double)k / margin, 2))))];
    }
}
