using EegMl.Core;
using EegMl.Features;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>A part of the signal that a model may rely on: some frequencies, or some electrodes.</summary>
/// <param name="Name">As <see cref="Reliance.Without"/>.</param>
/// <param name="Bands">Its frequencies, as far as the sampling rate holds them.</param>
/// <param name="Channels">Its electrodes.</param>
internal sealed record SignalPart(
    string Name, IReadOnlyList<(double LowHz, double HighHz)> Bands, IReadOnlyList<string> Channels)
{
    private const double MuscleHz = 45;

    // The whole band is stopped, so the transitions lie outside it. They are as deep as the pipelines' own filters.
    private const double TransitionHz = 2;
    private const double Decibels = 120;

    /// <summary>A filter that leaves less than this of a band, −100 dB, has removed it already.</summary>
    private const double StoppedGain = 1e-5;
    private const double ProbeStepHz = 0.25;

    /// <summary>The parts of windows of this shape. The likely artefacts come first, in case time runs out.</summary>
    public static IReadOnlyList<SignalPart> All(WindowShape shape)
    {
        var nyquist = shape.RateHz / 2;
        return
        [
            new(Reliance.Hum, Notches.Hum(shape.RateHz).Bands, []),
            Between(Reliance.Muscle, MuscleHz, nyquist),
            .. Electrodes(Reliance.Eyes, ScalpRegions.IsByTheEyes),

            // Delta takes the slow drift with it, which no filter of a few seconds can part from it.
            Between(Band.Delta.Name, 0, Band.Delta.HighHz),
            .. new[] { Band.Theta, Band.Alpha, Band.Beta, Band.Gamma }
                .Select(rhythm => Between(rhythm.Name, rhythm.LowHz, rhythm.HighHz)),
            .. ScalpRegions.Names.SelectMany(
                region => Electrodes(region, channel => ScalpRegions.Of(channel) == region)),
        ];

        SignalPart Between(string name, double lowHz, double highHz) =>
            new(name, lowHz < nyquist ? [(lowHz, Math.Min(highHz, nyquist))] : [], []);

        SignalPart[] Electrodes(string name, Func<string, bool> holds)
        {
            string[] own = [.. shape.Channels.Where(holds)];
            return own.Length > 0 && own.Length < shape.Channels.Count ? [new(name, [], own)] : [];
        }
    }

    /// <summary>Whether nothing of it gets through any of these filters.</summary>
    public bool IsStoppedBy(IEnumerable<ZeroPhaseFilter> filters, double rateHz)
    {
        var probes =
            from band in Bands
            from step in Enumerable.Range(0, (int)((band.HighHz - band.LowHz) / ProbeStepHz) + 1)
            select (band.LowHz + (step * ProbeStepHz)) / rateHz;
        return Channels.Count == 0 && filters.All(filter => probes.All(cycles => Gain(filter, cycles) < StoppedGain));
    }

    /// <summary>The filter that takes its frequencies away.</summary>
    public ZeroPhaseFilter Stop(double rateHz) => Bands is [(0, var highHz)]
        ? ZeroPhaseFilter.Identity.Plus(KaiserDesign.LowPass(highHz, highHz + TransitionHz, Decibels, rateHz), -1)
        : KaiserDesign.Pass(null, null, [new Notches(Bands, TransitionHz, Decibels)], rateHz);

    private static double Gain(ZeroPhaseFilter filter, double cyclesPerSample) =>
        Math.Abs(filter.Taps.Select((tap, index) => tap * double.CosPi(2 * cyclesPerSample * (index - filter.Margin)))
            .Sum());
}
