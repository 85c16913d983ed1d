using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EegMl.Signals;

/// <summary>
/// A Butterworth filter run forwards and backwards, as its impulse response: ONNX has no recursive filter.
/// </summary>
internal static class ButterworthDesign
{
    /// <summary>
    /// The most that the taps cut off may add up to, and so the largest error in gain at any frequency.
    /// </summary>
    private const double Tolerance = 5e-5;

    /// <summary>
    /// The gain at which a skirt ends, −60 dB. It would otherwise never reach a depth that features cannot read.
    /// </summary>
    private const double SkirtGain = 1e-3;

    /// <summary>The response is first computed over this many periods of the narrowest band.</summary>
    private const uint FirstGridPeriods = 16;

    /// <summary>The frequencies where the skirts end, or null where that leaves no room for a stop band.</summary>
    public static (double? LowHz, double? HighHz) Skirts(double? lowHz, double? highHz, int order, double rateHz)
    {
        // Gain in Pass, solved for the warped frequency.
        var ratio = Math.Pow((1 / SkirtGain) - 1, 0.5 / order);
        var low = Math.Tan(Math.PI * (lowHz ?? 0) / rateHz);
        var high = Math.Tan(Math.PI * (highHz ?? 0) / rateHz);
        var half = ratio * (high - low) / 2;
        var above = half + Math.Sqrt((half * half) + (low * high));
        var belowHz = Math.Atan(highHz is null ? low / ratio : low * high / above) * rateHz / Math.PI;
        var aboveHz = Math.Atan(above) * rateHz / Math.PI;
        return (
            belowHz > FirDesign.LeastTransitionHz ? belowHz : null,
            highHz is not null && aboveHz < (rateHz / 2) - FirDesign.LeastTransitionHz ? aboveHz : null);
    }

    /// <summary>
    /// Passes from <paramref name="lowHz"/> to <paramref name="highHz"/>. Without one of them it is a low-pass or a
    /// high-pass.
    /// </summary>
    public static ZeroPhaseFilter Pass(double? lowHz, double? highHz, int order, double rateHz)
    {
        if (lowHz is null && highHz is null)
        {
            return ZeroPhaseFilter.Identity;
        }

        var low = Math.Tan(Math.PI * (lowHz ?? 0) / rateHz);
        var high = Math.Tan(Math.PI * (highHz ?? 0) / rateHz);
        var narrowestHz = Math.Min(
            Math.Min(lowHz ?? rateHz, highHz ?? rateHz), (highHz ?? (rateHz / 2)) - (lowHz ?? 0));
        var longestPeriod = (uint)ZeroPhaseFilter.Affordable(rateHz / narrowestHz, rateHz);
        for (var size = (int)BitOperations.RoundUpToPowerOf2(FirstGridPeriods * longestPeriod); ; size *= 2)
        {
            var response = Enumerable.Range(0, size)
                .Select(k => (Complex)Gain(Math.Abs(Math.Tan(Math.PI * k / size)))).ToArray();
            Fourier.Inverse(response, FourierOptions.Matlab);
            var margin = MarginOf(response);

            // A response that has not died away by a quarter of the grid has wrapped around it.
            if (ZeroPhaseFilter.Affordable(margin, rateHz) < size / 4)
            {
                var taps = Enumerable.Range(-margin, (2 * margin) + 1)
                    .Select(k => response[Math.Abs(k)].Real).ToArray();

                // Cutting must not let an electrode's offset through a high-pass.
                var correction = (Gain(0) - taps.Sum()) / taps.Length;
                return new ZeroPhaseFilter([.. taps.Select(tap => tap + correction)]);
            }
        }

        // The squared magnitude of the analogue prototype, at a frequency warped by the bilinear transform.
        double Gain(double warped) => 1 / (1 + Math.Pow(InPrototype(warped), 2 * order));

        // The low-pass, high-pass or band-pass transform.
        double InPrototype(double warped) => lowHz is null ? warped / high
            : highHz is null ? low / warped
            : ((warped * warped) - (low * high)) / (warped * (high - low));
    }

    /// <summary>How many taps to keep on each side, so that the rest add up to less than the tolerance.</summary>
    private static int MarginOf(Complex[] response)
    {
        var lost = 0.0;
        for (var margin = response.Length / 2; margin > 0; margin--)
        {
            lost += 2 * Math.Abs(response[margin].Real);
            if (lost >= Tolerance)
            {
                return margin;
            }
        }

        return 0;
    }
}
