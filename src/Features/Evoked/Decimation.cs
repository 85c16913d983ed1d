using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Each channel less its baseline, at a lower rate, and clipped. A new sample is the mean under a Hann window that
/// reaches to the new samples on both sides, and ends where the window does.
/// </summary>
internal sealed class Decimation : PackedFeature
{
    /// <summary>A normal distribution's standard deviation over its median magnitude.</summary>
    private const float DeviationsInMedian = 1.4826f;

    private readonly WindowShape shape;
    private readonly int baseline;
    private readonly float[]? limits;
    private readonly int[] starts;
    private readonly Matrix weights;

    private Decimation(WindowShape shape, int length, int baseline, float[]? limits)
        : base(Names(shape, length))
    {
        this.shape = shape;
        this.baseline = baseline;
        this.limits = limits;
        var step = (double)shape.Samples / length;
        starts = new int[length];
        weights = new Matrix(length, Math.Min(shape.Samples, (int)Math.Ceiling(2 * step)));
        for (var k = 0; k < length; k++)
        {
            var centre = Centre(shape, length, k);
            starts[k] = Math.Clamp((int)Math.Floor(centre - step) + 1, 0, shape.Samples - weights.Columns);
            var hann = Enumerable.Range(starts[k], weights.Columns)
                .Select(t => 1 + double.CosPi(Math.Min(1, Math.Abs(t - centre) / step))).ToArray();
            var sum = hann.Sum();
            Array.ConvertAll(hann, weight => (float)(weight / sum)).CopyTo(weights.Row(k));
        }
    }

    /// <summary>The new samples in each channel.</summary>
    public int Length => starts.Length;

    public static int LengthAt(WindowShape shape, double rateHz) =>
        (int)double.MaxNumber(1, Math.Min(Math.Round(shape.Seconds * rateHz), shape.Samples));

    /// <summary>Roughly the nanoseconds for one window.</summary>
    public static double Cost(WindowShape shape, double rateHz) =>
        shape.Channels.Count * ((0.6 * shape.Samples) + LengthAt(shape, rateHz));

    /// <param name="stage">Is named where an option is refused.</param>
    /// <param name="training">Is read only to clip.</param>
    /// <param name="rateHz">The new rate.</param>
    /// <param name="baseline">The samples at the window's start whose mean is subtracted.</param>
    /// <param name="clip">The limit, in each channel's robust standard deviations, or null for none.</param>
    public static Decimation Fit(Stage stage, WindowSet training, double rateHz, int baseline, double? clip)
    {
        stage.Require(rateHz > 0, "rate-hz must be positive");
        stage.Require(clip is null or > 0, "clip must be a positive number of standard deviations, or none");
        var length = LengthAt(training.Shape, rateHz);
        var unclipped = new Decimation(training.Shape, length, baseline, limits: null);
        if (clip is not { } deviations)
        {
            return unclipped;
        }

        stage.Require(training.Count > 0, "there are no training windows to take the limits from");
        var sample = unclipped.Transform(training.Spaced(TrainingSample.ForMedian));
        var limits = training.Shape.Channels.Select((_, channel) =>
        {
            var own = ((MatrixSpan)sample).Block(0, channel * length, sample.Rows, length).ToMatrix().Data;
            return (float)deviations * DeviationsInMedian * TrainingSample.Median(Array.ConvertAll(own, Math.Abs));
        });
        return new Decimation(training.Shape, length, baseline, [.. limits]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Compute<T>(Span<T> signal, Span<T> results)
    {
        for (var channel = 0; channel < shape.Channels.Count; channel++)
        {
            var row = signal.Slice(channel * shape.Samples, shape.Samples);
            var mean = PackMath.Centre(row);
            var level = baseline > 0 ? PackMath.Sum<T>(row[..baseline]) / T.Of(baseline) : -mean;
            var lowest = T.Of(-limits?[channel] ?? float.NegativeInfinity);
            for (var k = 0; k < starts.Length; k++)
            {
                var value = Weighted.Sum<T>(row[starts[k]..], weights.Row(k)) - level;

                // Clips to [lowest, −lowest]. Packs have no Min, and min(a, b) = −max(−a, −b).
                results[(channel * starts.Length) + k] = -T.Max(-T.Max(value, lowest), lowest);
            }
        }
    }

    public override Value Write(Value windows)
    {
        var graph = windows.Graph;
        if (baseline > 0)
        {
            windows = windows.Centred(2);
            windows -= windows.Slice(2, 0, baseline).Mean(2, keep: true);
        }

        var near = windows.Gather(2, [.. starts.SelectMany(start => Enumerable.Range(start, weights.Columns))]);
        var values = (near.Reshape(0, 0, Length, weights.Columns) * graph.Constant(weights)).Sum(3);
        if (limits is not null)
        {
            var limit = graph.Constant(limits, limits.Length, 1);
            values = graph.Op("Min", [graph.Op("Max", [values, limit * -1]), limit]);
        }

        return values.Reshape(0, -1);
    }

    /// <summary>Where a new sample lies among the old.</summary>
    private static double Centre(WindowShape shape, int length, int k) => ((k + 0.5) * shape.Samples / length) - 0.5;

    private static IEnumerable<string> Names(WindowShape shape, int length) =>
        from channel in shape.Channels
        from k in Enumerable.Range(0, length)
        select FormattableString.Invariant(
            $"{channel}/broadband/{1000 * Centre(shape, length, k) / shape.RateHz:0.##}ms");
}
