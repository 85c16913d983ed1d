using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>Each channel's autoregressive model by Burg's method: its coefficients, and the logarithm of its residual variance.</summary>
public sealed record Autoregressive : Feature
{
    private const int HighestOrder = 128;

    /// <summary>How many past samples predict the next.</summary>
    public int Order { get; init; } = 10;

    /// <summary>Whether to give the reflection coefficients (partial autocorrelations), which lie between −1 and 1, in place of the predictor's.</summary>
    public bool Reflection { get; init; }

    internal override string Name => "autoregressive";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps(nameof(Order), [.. new[] { 2, 4, 6, 10, 16, 24 }.Where(order => order <= Math.Max(2, shape.Samples / 4))]),
        Dimension.Choice(nameof(Reflection), false, true),
    ];

    internal override int Width(WindowShape shape) => shape.Channels.Count * (Order + 1);

    internal override double Cost(WindowShape shape) => shape.Size * (0.6 + (0.15 * Order));

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(Order is >= 1 and <= HighestOrder, $"order must be from 1 to {HighestOrder}");
        Require(Order < training.Shape.Samples, $"order must be below the window's {training.Shape.Samples} samples");
        var coefficients = Enumerable.Range(1, Order).Select(lag => $"broadband/{(Reflection ? 'k' : 'a')}{lag}");
        return new Fitted(training.Shape, [.. coefficients, "broadband/residual"], Reflection);
    }

    private sealed class Fitted(WindowShape shape, string[] measures, bool reflection) : PackedFeature(shape, measures)
    {
        private readonly int samples = shape.Samples;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Compute<T>(Span<T> signal, Span<T> results)
        {
            PackMath.Centre(signal);
            using var rented = new Rented<T>(signal.Length);
            Span<T> forward = signal, backward = rented.Span;
            forward.CopyTo(backward);
            for (var m = 0; m < results.Length - 1; m++)
            {
                forward = forward[1..];
                backward = backward[..forward.Length];
                var energy = PackMath.Dot<T>(forward, forward) + PackMath.Dot<T>(backward, backward) + T.Of(2 * forward.Length * Power.Floor);
                var k = T.Of(2) * PackMath.Dot<T>(forward, backward) / energy;
                for (var t = 0; t < forward.Length; t++)
                {
                    T ahead = forward[t], behind = backward[t];
                    forward[t] = T.MultiplyAdd(-k, behind, ahead);
                    backward[t] = T.MultiplyAdd(-k, ahead, behind);
                }

                for (int i = 0, j = m - 1; !reflection && i <= j; i++, j--)
                {
                    (results[i], results[j]) = (results[i] - (k * results[j]), results[j] - (k * results[i]));
                }

                results[m] = k;
            }

            var residual = (PackMath.Dot<T>(forward, forward) + PackMath.Dot<T>(backward, backward)) / T.Of(2 * forward.Length);
            results[^1] = T.Log(residual + T.Of(Power.Floor));
        }

        public override Value Write(Value windows)
        {
            var forward = windows.Centred(2);
            var backward = forward;
            Value? coefficients = null;
            for (var m = 0; m < Results - 1; m++)
            {
                (forward, backward) = (forward.Slice(2, 1, samples - m), backward.Slice(2, 0, samples - m - 1));
                var k = (forward * backward).Mean(2, keep: true) / Variance();
                (forward, backward) = (forward - (k * backward), backward - (k * forward));
                coefficients = coefficients is null
                    ? k
                    : Value.Concat([reflection ? coefficients : coefficients - (k * coefficients.Gather(2, [.. Enumerable.Range(0, m).Reverse()])), k], 2);
            }

            return Value.Concat([coefficients!, Variance().Apply("Log")], 2).Reshape(0, -1);

            Value Variance() => (((forward * forward) + (backward * backward)).Mean(2, keep: true) * 0.5) + Power.Floor;
        }
    }
}
