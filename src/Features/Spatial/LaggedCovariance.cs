using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The covariance of the centred channels stacked with their shifted copies, lag after lag. With one lag it is the
/// plain covariance.
/// </summary>
internal sealed class LaggedCovariance(WindowShape shape, int lags, int step, bool difference, double shrinkage)
    : CovarianceEstimator(shape.Channels.Count * lags, ["broadband"], shrinkage)
{
    private readonly int channels = shape.Channels.Count;
    private readonly int length = shape.Samples - (difference ? 1 : 0);

    /// <summary>The samples that all copies have in common.</summary>
    private int Shared => length - ((lags - 1) * step);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Estimate<T>(Span<T> signal, Span<T> matrices)
    {
        var stride = shape.Samples;
        for (var channel = 0; channel < channels; channel++)
        {
            var row = signal.Slice(channel * stride, stride);
            for (var t = 0; difference && t < length; t++)
            {
                row[t] = row[t + 1] - row[t];
            }

            PackMath.Centre(row[..length]);
        }

        RowProducts.Lower<T>(signal, signal, channels, stride, Shared, matrices);
        for (var lag = 1; lag < lags; lag++)
        {
            AddLag(signal, lag, matrices);
        }

        PackMath.Scale(matrices, T.Of(1f / Shared));
    }

    protected override IEnumerable<Value> WriteRows(Value windows)
    {
        var signal = (difference ? windows.Slice(2, 1, length + 1) - windows.Slice(2, 0, length) : windows)
            .Centred(2) * (1 / Math.Sqrt(Shared));
        return [Value.Concat(
            [.. Enumerable.Range(0, lags).Select(lag => signal.Slice(2, lag * step, (lag * step) + Shared))], 1)];
    }

    // Only the block against lag 0 needs whole sums. Any other is its upper-left neighbour, less the samples that leave
    // and plus those that enter.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLag<T>(ReadOnlySpan<T> signal, int lag, Span<T> matrix)
        where T : unmanaged, IPack<T>
    {
        var stride = shape.Samples;
        var shared = Shared;
        using var block = new Rented<T>(channels * channels);
        RowProducts.All(signal[(lag * step)..], channels, signal, channels, stride, shared, block.Span);
        for (int channel = 0, row = lag * channels; channel < channels; channel++, row++)
        {
            var entries = matrix.Slice(Triangle.Size(row), row + 1);
            var neighbours = matrix[Triangle.Size(row - channels)..];
            var own = signal[((channel * stride) + ((lag - 1) * step))..];
            block.Span.Slice(channel * channels, channels).CopyTo(entries);
            for (var column = 0; column + channels <= row; column++)
            {
                var other = signal[((column % channels * stride) + (column / channels * step))..];
                T change = default;
                for (var t = 0; t < step; t++)
                {
                    change += (own[shared + t] * other[shared + t]) - (own[t] * other[t]);
                }

                entries[column + channels] = neighbours[column] + change;
            }
        }
    }
}
