using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Each channel's mean, variance (over n − 1), skewness and kurtosis (both biased; a normal signal's kurtosis is 3).
/// </summary>
public sealed record Moments : Feature
{
    private static readonly string[] Measures =
        ["broadband/mean", "broadband/variance", "broadband/skewness", "broadband/kurtosis"];

    /// <summary>Whether to take the natural logarithm of the variance.</summary>
    public bool Log { get; init; } = true;

    internal override string Name => "moments";

    internal override int Width(WindowShape shape) => shape.Channels.Count * Measures.Length;

    internal override double Cost(WindowShape shape) => 0.7 * shape.Size;

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(training.Shape.Samples > 1, "it needs windows of two samples or more");
        return new Fitted(training.Shape, Log);
    }

    private sealed class Fitted(WindowShape shape, bool log) : PackedFeature(shape, Measures)
    {
        private readonly float unbias = shape.Samples / (shape.Samples - 1f);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Compute<T>(Span<T> signal, Span<T> results)
        {
            results[0] = PackMath.Centre(signal);
            T count = T.Of(signal.Length), variance = (PackMath.Dot<T>(signal, signal) / count) + T.Of(Power.Floor);
            T scale = T.Of(1) / T.Sqrt(variance), cubes = default, fourths = default;
            foreach (var sample in signal)
            {
                T standard = sample * scale, square = standard * standard;
                cubes = T.MultiplyAdd(square, standard, cubes);
                fourths = T.MultiplyAdd(square, square, fourths);
            }

            results[1] = log ? T.Log(variance * T.Of(unbias)) : variance * T.Of(unbias);
            results[2] = cubes / count;
            results[3] = fourths / count;
        }

        public override Value Write(Value windows)
        {
            var centred = windows.Centred(2);
            var variance = (centred * centred).Mean(2, keep: true) + Power.Floor;
            var standard = centred / variance.Apply("Sqrt");
            var square = standard * standard;
            Value[] measures =
            [
                windows.Slice(2, 0, 1) - centred.Slice(2, 0, 1),
                log ? (variance * unbias).Apply("Log") : variance * unbias,
                (square * standard).Mean(2, keep: true),
                (square * square).Mean(2, keep: true),
            ];
            return Value.Concat(measures, 2).Reshape(0, -1);
        }
    }
}
