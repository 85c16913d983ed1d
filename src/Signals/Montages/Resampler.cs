using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EegMl.Core;
using MathNet.Numerics;

namespace EegMl.Signals;

/// <summary>
/// Polyphase resampling with the filter of SciPy's <c>resample_poly</c> (Kaiser window, β = 5, ten zero crossings a side) and odd reflection at the ends.
/// Unlike SciPy's, each phase sums to exactly one: otherwise an amplifier's offset of 50 mV would come out as a tone of tens of microvolts.
/// </summary>
internal sealed class Resampler
{
    private const int LargestFactor = 8192;
    private const int ZeroCrossings = 10;
    private const double Beta = 5;

    private readonly int up, down, reach, width;
    private readonly float[] phases;

    public Resampler(double fromHz, double toHz)
    {
        (up, down) = Fraction(toHz / fromHz);
        if (up == 0 || down == 0)
        {
            throw new BadInputException(FormattableString.Invariant($"{fromHz:G6} Hz and {toHz:G6} Hz are too far apart to resample. Check the rates."));
        }

        var half = ZeroCrossings * Math.Max(up, down);
        reach = half / up;
        width = ((2 * reach) + 1 + Vector<float>.Count) / Vector<float>.Count * Vector<float>.Count;
        phases = new float[up * width];
        for (var phase = 0; phase < up; phase++)
        {
            var taps = Enumerable.Range(-reach, width).Select(sample => Tap((((double)sample * up) - phase) / half)).ToArray();
            var sum = taps.Sum();
            Array.ConvertAll(taps, tap => (float)(tap / sum)).CopyTo(phases, phase * width);
        }
    }

    public int Length(int samples) => checked((int)((((long)samples * up) + down - 1) / down));

    /// <summary>Fills <paramref name="destination"/>, whose first sample falls on the stretch's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<float> stretch, Span<float> destination)
    {
        var (edge, first, phase) = (new float[width], -reach, 0);
        var (wholeStep, phaseStep) = Math.DivRem(down, up);
        for (var i = 0; i < destination.Length; i++)
        {
            var inside = first >= 0 && first + width <= stretch.Length;
            if (!inside)
            {
                Windowing.Reflect(stretch, first, edge);
            }

            var samples = MemoryMarshal.Cast<float, Vector<float>>(inside ? stretch.Slice(first, width) : edge);
            var taps = MemoryMarshal.Cast<float, Vector<float>>(phases.AsSpan(phase * width, width));

            // Summing differences from the nearest sample keeps offsets out of the rounding, and a flat channel exactly flat.
            var centre = inside ? stretch[first + reach] : edge[reach];
            var sum = Vector<float>.Zero;
            for (var k = 0; k < taps.Length; k++)
            {
                sum += (samples[k] - new Vector<float>(centre)) * taps[k];
            }

            destination[i] = centre + Vector.Sum(sum);
            (first, phase) = phase + phaseStep < up ? (first + wholeStep, phase + phaseStep) : (first + wholeStep + 1, phase + phaseStep - up);
        }
    }

    /// <summary>The recording at another rate, each stretch on its own. Events keep their place in their stretch.</summary>
    public static Recording Apply(Recording recording, double rateHz)
    {
        var resampler = new Resampler(recording.RateHz, rateHz);
        var stretches = recording.Stretches().ToArray();
        var length = Limits.CheckSamples(recording.Path, recording.Channels.Count, (long)(recording.Length * rateHz / recording.RateHz));
        var (oldStarts, starts) = (Array.ConvertAll(stretches, stretch => stretch.Start), new int[stretches.Length + 1]);
        for (var i = 0; i < stretches.Length; i++)
        {
            length = starts[i + 1] = starts[i] + resampler.Length(stretches[i].Length);
        }

        var samples = new float[recording.Samples.Count][];
        Workers.For(samples.Length, channel =>
        {
            samples[channel] = GC.AllocateUninitializedArray<float>(length);
            foreach (var (i, (start, count)) in stretches.Index())
            {
                resampler.Apply(recording.Samples[channel].AsSpan(start, count), samples[channel].AsSpan(starts[i]..starts[i + 1]));
            }
        });

        return recording with
        {
            RateHz = rateHz,
            Samples = samples,
            Breaks = [.. starts.Skip(1).SkipLast(1)],
            MissingStretches = recording.MissingStretches.Select(start => starts[Array.BinarySearch(oldStarts, start)]).ToHashSet(),
            Events = [.. recording.Events.Select(item => item with { OnsetSeconds = Moved(item.OnsetSeconds * recording.RateHz) / rateHz })],
        };

        double Moved(double sample)
        {
            var found = Array.BinarySearch(oldStarts, (int)Math.Round(sample));
            var i = Math.Max(0, found >= 0 ? found : ~found - 1);
            return starts[i] + (Math.Max(0, sample - oldStarts[i]) * resampler.up / resampler.down);
        }
    }

    /// <summary>The filter at <paramref name="x"/>, which runs from −1 to 1 over its length.</summary>
    private static double Tap(double x) =>
        Math.Abs(x) > 1 ? 0 : Trig.Sinc(ZeroCrossings * x) * SpecialFunctions.BesselI0(Beta * Math.Sqrt(1 - (x * x)));

    /// <summary>The last convergent of the ratio's continued fraction whose terms stay small.</summary>
    private static (int Up, int Down) Fraction(double ratio)
    {
        var (previous, current) = ((Up: 0.0, Down: 1.0), (Up: 1.0, Down: 0.0));
        for (var rest = ratio; ;)
        {
            var term = Math.Floor(rest + 1e-9);
            var next = (Up: (term * current.Up) + previous.Up, Down: (term * current.Down) + previous.Down);
            if (!(Math.Max(next.Up, next.Down) <= LargestFactor))
            {
                return ((int)current.Up, (int)current.Down);
            }

            (previous, current, rest) = (current, next, 1 / Math.Max(0, rest - term));
        }
    }
}
