namespace EegMl.Signals;

/// <summary>
/// Zero-phase filters from Hamming-windowed sincs, with the transition widths and lengths that MNE chooses by default.
/// They leave −53 dB, which a logarithm brings back: what must stay removed needs <see cref="KaiserDesign"/>.
/// </summary>
internal static class FirDesign
{
    /// <summary>
    /// MNE's narrowest transition. Under a lower edge of this frequency or less there is no room for a stop band.
    /// </summary>
    public const double LeastTransitionHz = 2;

    /// <summary>Seconds of filter for a transition of 1 Hz.</summary>
    private const double HammingLength = 3.3;

    /// <summary>
    /// Passes from <paramref name="lowHz"/> to <paramref name="highHz"/>. Without one of them it is a low-pass or a
    /// high-pass.
    /// </summary>
    public static ZeroPhaseFilter Pass(double? lowHz, double? highHz, double rateHz)
    {
        var filter = highHz is { } high
            ? LowPass(high, TransitionAbove(high, rateHz), rateHz)
            : ZeroPhaseFilter.Identity;
        return lowHz is { } low ? filter.Plus(Below(low, rateHz), -1) : filter;
    }

    /// <summary>What a high-pass with this edge takes away.</summary>
    public static ZeroPhaseFilter Below(double lowHz, double rateHz) =>
        LowPass(lowHz - TransitionBelow(lowHz), TransitionBelow(lowHz), rateHz);

    /// <summary>The hertz from a lower edge down to its stop band.</summary>
    public static double TransitionBelow(double lowHz) => Math.Min(Math.Max(lowHz / 4, LeastTransitionHz), lowHz);

    /// <summary>The hertz from an upper edge up to its stop band.</summary>
    public static double TransitionAbove(double highHz, double rateHz) =>
        Math.Min(Math.Max(highHz / 4, LeastTransitionHz), (rateHz / 2) - highHz);

    /// <summary>A low-pass of gain 1 at 0 Hz and ½ at <paramref name="cutHz"/>.</summary>
    /// <param name="cutHz">The middle of the transition.</param>
    /// <param name="window">The window from its centre to one end.</param>
    /// <param name="rateHz">Samples in a second.</param>
    public static ZeroPhaseFilter WindowedSinc(double cutHz, double[] window, double rateHz)
    {
        var margin = window.Length - 1;
        var taps = new double[(2 * margin) + 1];
        for (var k = 0; k <= margin; k++)
        {
            var sinc = k == 0 ? 2 * cutHz / rateHz : double.SinPi(2 * cutHz / rateHz * k) / (Math.PI * k);
            taps[margin - k] = taps[margin + k] = sinc * window[k];
        }

        var gain = taps.Sum();
        return new ZeroPhaseFilter([.. taps.Select(tap => tap / gain)]);
    }

    private static ZeroPhaseFilter LowPass(double passHz, double transitionHz, double rateHz)
    {
        var margin = ZeroPhaseFilter.Affordable(Math.Round(HammingLength * rateHz / transitionHz) / 2, rateHz);
        var window = Enumerable.Range(0, margin + 1).Select(k => 0.54 + (0.46 * double.CosPi((double)k / margin)));
        return WindowedSinc(passHz + (transitionHz / 2), [.. window], rateHz);
    }
}
