using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Each channel's parameters of Hjorth (1970). Activity is the variance; mobility is the standard deviation of the
/// first difference over the signal's; complexity is the first difference's mobility over the signal's.
/// </summary>
public sealed record Hjorth : Feature
{
    private const int ShortestWindow = 4;
    private static readonly string[] Measures = ["broadband/activity", "broadband/mobility", "broadband/complexity"];

    /// <summary>Whether to take the natural logarithm of the activity.</summary>
    public bool Log { get; init; } = true;

    internal override string Name => "hjorth";

    internal override int Width(WindowShape shape) => shape.Channels.Count * Measures.Length;

    internal override double Cost(WindowShape shape) => 1.2 * shape.Size;

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(training.Shape.Samples >= ShortestWindow, $"it needs windows of {ShortestWindow} samples or more");
        return new Fitted(training.Shape, Log);
    }

    private sealed class Fitted(WindowShape shape, bool log) : PackedFeature(shape, Measures)
    {
        private readonly int samples = shape.Samples;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Compute<T>(Span<T> signal, Span<T> results)
        {
            // First the variances of the signal and of its two differences.
            for (var order = 0; order < results.Length; order++, signal = signal[..^1])
            {
                PackMath.Centre(signal);
                results[order] = (PackMath.Dot<T>(signal, signal) / T.Of(signal.Length - 1)) + T.Of(Power.Floor);
                for (var t = 0; t < signal.Length - 1; t++)
                {
                    signal[t] = signal[t + 1] - signal[t];
                }
            }

            var mobility = T.Sqrt(results[1] / results[0]);
            results[2] = T.Sqrt(results[2] / results[1]) / mobility;
            results[1] = mobility;
            results[0] = log ? T.Log(results[0]) : results[0];
        }

        public override Value Write(Value windows)
        {
            var variances = new List<Value>();
            for (var length = samples; variances.Count < Results; length--)
            {
                windows = windows.Centred(2);
                variances.Add(((windows * windows).Sum(2, keep: true) * (1.0 / (length - 1))) + Power.Floor);
                windows = windows.Slice(2, 1, length) - windows.Slice(2, 0, length - 1);
            }

            var mobility = (variances[1] / variances[0]).Apply("Sqrt");
            var complexity = (variances[2] / variances[1]).Apply("Sqrt") / mobility;
            return Value.Concat([log ? variances[0].Apply("Log") : variances[0], mobility, complexity], 2)
                .Reshape(0, -1);
        }
    }
}
