namespace EegMl.Signals;

/// <summary>Zero-phase filters from Hamming-windowed sincs, with the transition widths and lengths that MNE chooses by default.</summary>
internal static class FirDesign
{
    private const double NotchTransitionHz = 0.5;
    private const double HumTransitionHz = 2;

    /// <summary>Passes from <paramref name="lowHz"/> to <paramref name="highHz"/>. Without one of them it is a low-pass or a high-pass.</summary>
    public static ZeroPhaseFilter Pass(double? lowHz, double? highHz, double rateHz)
    {
        var filter = ZeroPhaseFilter.Identity;
        if (highHz is { } high)
        {
            var transition = Math.Min(Math.Max(high / 4, 2), (rateHz / 2) - high);
            filter = LowPass(high + (transition / 2), transition, rateHz);
        }

        if (lowHz is { } low)
        {
            var transition = Math.Min(Math.Max(low / 4, 2), low);
            filter = filter.Plus(LowPass(low - (transition / 2), transition, rateHz), -1);
        }

        return filter;
    }

    /// <summary>The line frequency and those of its multiples whose notch fits below the Nyquist frequency.</summary>
    public static double[] Harmonics(double lineHz, double rateHz, double transitionHz = NotchTransitionHz) =>
        [.. Enumerable.Range(1, (int)(rateHz / 2 / lineHz)).Select(k => k * lineHz).Where(hz => hz + (hz / 400) + transitionHz < rateHz / 2)];

    /// <summary>Stops a band of f/200 around each frequency f.</summary>
    public static ZeroPhaseFilter Notch(IEnumerable<double> frequenciesHz, double rateHz, double transitionHz = NotchTransitionHz) =>
        frequenciesHz.Aggregate(ZeroPhaseFilter.Identity, (filter, hz) =>
        {
            var reach = (hz / 400) + (transitionHz / 2);
            return filter.Plus(LowPass(hz + reach, transitionHz, rateHz), -1).Plus(LowPass(hz - reach, transitionHz, rateHz), 1);
        });

    /// <summary>Stops the hum of either mains frequency. Its notches are wider than MNE's, which keeps the filter short.</summary>
    public static ZeroPhaseFilter WithoutHum(double rateHz) =>
        Notch(Harmonics(50, rateHz, HumTransitionHz).Union(Harmonics(60, rateHz, HumTransitionHz)), rateHz, HumTransitionHz);

    private static ZeroPhaseFilter LowPass(double cutHz, double transitionHz, double rateHz)
    {
        var margin = ZeroPhaseFilter.Affordable(Math.Round(3.3 * rateHz / transitionHz) / 2, rateHz);
        var taps = new double[(2 * margin) + 1];
        for (var k = -margin; k <= margin; k++)
        {
            var sinc = k == 0 ? 2 * cutHz / rateHz : double.SinPi(2 * cutHz / rateHz * k) / (Math.PI * k);
            taps[margin + k] = sinc * (0.54 + (0.46 * double.CosPi((double)k / margin)));
        }

        var gain = taps.Sum();
        return new ZeroPhaseFilter([.. taps.Select(tap => tap / gain)]);
    }
}
