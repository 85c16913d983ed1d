using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EegMl.Core;
using MathNet.Numerics;

namespace EegMl.Signals;

/// <summary>
/// Polyphase resampling with the filter of SciPy's <c>resample_poly</c> (Kaiser window, β = 5, ten zero crossings a
/// side) and odd reflection at the ends. Unlike SciPy's, each phase sums to exactly one: otherwise an amplifier's
/// offset of 50 mV would come out as a tone of tens of microvolts.
/// </summary>
internal sealed class Resampler
{
    private const int LargestFactor = 8192;
    private const int ZeroCrossings = 10;
    private const double Beta = 5;

    // The ratio of the rates is up / down. A new sample reads `width` old ones, from `reach` before its own place.
    private readonly int up, down, reach, width;

    // A row of `width` taps for each of the `up` places that a new sample can have between two old ones.
    private readonly float[] phases;

    public Resampler(double fromHz, double toHz)
    {
        (up, down) = Fraction(toHz / fromHz);
        if (up == 0 || down == 0)
        {
            throw new BadInputException(FormattableString.Invariant(
                $"{fromHz:G6} Hz and {toHz:G6} Hz are too far apart to resample. Check the rates."));
        }

        var half = ZeroCrossings * Math.Max(up, down);
        reach = half / up;
        width = ((2 * reach) + 1 + Vector<float>.Count) / Vector<float>.Count * Vector<float>.Count;
        phases = new float[up * width];
        for (var phase = 0; phase < up; phase++)
        {
            var taps = Enumerable.Range(-reach, width)
                .Select(sample => Tap((((double)sample * up) - phase) / half)).ToArray();
            var sum = taps.Sum();
            Array.ConvertAll(taps, tap => (float)(tap / sum)).CopyTo(phases, phase * width);
        }
    }

    /// <summary>New samples for each old one.</summary>
    public double Ratio => (double)up / down;

    /// <summary>The old samples that go into a new one, rounded up to whole vectors.</summary>
    public int Width => width;

    public int Length(int samples) => checked((int)Length((long)samples));

    public long Length(long samples) => ((samples * up) + down - 1) / down;

    /// <summary>Fills <paramref name="destination"/>, whose first sample falls on the stretch's first.</summary>
    public void Apply(ReadOnlySpan<float> stretch, Span<float> destination) =>
        Apply(stretch, -reach, 0, destination, new float[width]);

    /// <summary>The same from one track to another, a piece at a time where either is on disk.</summary>
    public void Apply(Track source, Range stretch, Track destination, Range place)
    {
        if (!source.IsOnDisk && !destination.IsOnDisk)
        {
            Apply(source.ToArray().AsSpan(stretch), destination.ToArray().AsSpan(place));
            return;
        }

        var (from, length) = stretch.GetOffsetAndLength(source.Length);
        var (to, count) = place.GetOffsetAndLength(destination.Length);
        var most = (int)Math.Clamp(Track.PieceLength * Ratio, 1, Track.PieceLength);
        var output = new float[Math.Min(most, count)];
        var input = new float[Math.Min(length, ((long)most * down / up) + (2 * width) + 1)];
        var edge = new float[width];
        for (var done = 0; done < count; done += most)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            var (centre, phase) = Math.DivRem((long)done * down, up);
            var first = (int)Math.Clamp(centre - reach, 0, length - input.Length);
            var piece = output.AsSpan(0, Math.Min(most, count - done));
            source.Read(from + first, input);
            Apply(input, (int)(centre - reach - first), (int)phase, piece, edge);
            destination.Write(to + done, piece);
        }
    }

    /// <summary>
    /// One new sample of a stretch, of which only the samples from <paramref name="heldFrom"/> on are kept.
    /// </summary>
    /// <param name="held">
    /// At least <see cref="Width"/> samples up to <see cref="LastNeeded"/>, or to the stretch's end.
    /// </param>
    /// <param name="heldFrom">The index in the stretch of the first that is held.</param>
    /// <param name="index">The index of the new sample.</param>
    /// <param name="scratch">Room for <see cref="Width"/> values.</param>
    public float At(ReadOnlySpan<float> held, long heldFrom, long index, float[] scratch)
    {
        var (centre, phase) = Math.DivRem(index * down, up);
        var value = 0f;
        Apply(held, (int)(centre - reach - heldFrom), (int)phase, new Span<float>(ref value), scratch);
        return value;
    }

    /// <summary>The last old sample that the new one of this index depends on.</summary>
    public long LastNeeded(long index) => (index * down / up) + reach + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(ReadOnlySpan<float> stretch, int first, int phase, Span<float> destination, float[] edge)
    {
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

            // Summing differences from the nearest sample keeps offsets out of the rounding, and a flat channel exactly
            // flat.
            var centre = inside ? stretch[first + reach] : edge[reach];
            var sum = Vector<float>.Zero;
            for (var k = 0; k < taps.Length; k++)
            {
                sum += (samples[k] - new Vector<float>(centre)) * taps[k];
            }

            destination[i] = centre + Vector.Sum(sum);
            first += wholeStep;
            phase += phaseStep;
            if (phase >= up)
            {
                first++;
                phase -= up;
            }
        }
    }

    /// <summary>
    /// The recording at another rate, each stretch on its own. Events keep their place in their stretch.
    /// </summary>
    public static Recording Apply(Recording recording, double rateHz)
    {
        var resampler = new Resampler(recording.RateHz, rateHz);
        var before = Outline.Of(recording);
        var after = resampler.Apply(before, rateHz, recording.Path, recording.Channels.Count);
        var length = after.Stretches.Sum(stretch => stretch.Length);
        var tracks = recording.Tracks;
        using var step = recording.IsOnDisk ? WorkStep.Begin($"Resampling {Path.GetFileName(recording.Path)}") : null;
        Limits.CheckMemory(recording.Path, recording.IsOnDisk ? 0 : (long)sizeof(float) * tracks.Count * length);
        var samples = recording.IsOnDisk
            ? Track.OnDisk(tracks.Count, length)
            : [.. tracks.Select(_ => new Track(GC.AllocateUninitializedArray<float>(length)))];
        Workers.For(samples.Length, channel =>
        {
            foreach (var (from, to) in before.Stretches.Zip(after.Stretches))
            {
                resampler.Apply(tracks[channel], from.Start..from.End, samples[channel], to.Start..to.End);
            }
        });

        return recording with
        {
            RateHz = rateHz,
            Samples = TrackList.Of(samples),
            Breaks = [.. after.Stretches.Skip(1).Select(stretch => stretch.Start)],
            MissingStretches = after.Stretches.Where(each => each.IsMissing).Select(each => each.Start).ToHashSet(),
            Events = after.Events,
        };
    }

    /// <summary>Where the stretches and events of a recording with so many channels lie at the new rate.</summary>
    public Outline Apply(Outline outline, double rateHz, string path, int channels)
    {
        var length = outline.Stretches.Sum(stretch => stretch.Length);
        Limits.CheckSamples(path, channels, (long)(length * rateHz / outline.RateHz));
        var stretches = new List<Outline.Stretch>();
        foreach (var stretch in outline.Stretches)
        {
            var start = stretches.Count == 0 ? 0 : stretches[^1].End;
            stretches.Add(stretch with { Start = start, End = start + Length(stretch.Length) });
        }

        int[] oldStarts = [.. outline.Stretches.Select(stretch => stretch.Start)];
        var events = outline.Events.Select(item =>
            item with { OnsetSeconds = Moved(item.OnsetSeconds * outline.RateHz) / rateHz });
        return new Outline(rateHz, stretches, [.. events]);

        double Moved(double sample)
        {
            var found = Array.BinarySearch(oldStarts, (int)Math.Round(sample));
            var i = Math.Max(0, found >= 0 ? found : ~found - 1);
            return stretches[i].Start + (Math.Max(0, sample - oldStarts[i]) * up / down);
        }
    }

    /// <summary>The filter at <paramref name="x"/>, which runs from −1 to 1 over its length.</summary>
    private static double Tap(double x) =>
        Math.Abs(x) > 1 ? 0 : Trig.Sinc(ZeroCrossings * x) * SpecialFunctions.BesselI0(Beta * Math.Sqrt(1 - (x * x)));

    /// <summary>The last convergent of the ratio's continued fraction whose terms stay small.</summary>
    private static (int Up, int Down) Fraction(double ratio)
    {
        var previous = (Up: 0.0, Down: 1.0);
        var current = (Up: 1.0, Down: 0.0);
        for (var rest = ratio; ;)
        {
            var term = Math.Floor(rest + 1e-9);
            var next = (Up: (term * current.Up) + previous.Up, Down: (term * current.Down) + previous.Down);
            if (!(Math.Max(next.Up, next.Down) <= LargestFactor))
            {
                return ((int)current.Up, (int)current.Down);
            }

            previous = current;
            current = next;
            rest = 1 / Math.Max(0, rest - term);
        }
    }
}
