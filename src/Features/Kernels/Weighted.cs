using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>Products of packs with weights that are the same in every lane.</summary>
internal static class Weighted
{
    /// <summary>The dot product over the length of <paramref name="weights"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Sum<T>(ReadOnlySpan<T> values, ReadOnlySpan<float> weights)
        where T : unmanaged, IPack<T>
    {
        values = values[..weights.Length];
        T first = default, second = default, third = default, fourth = default;
        var i = 0;
        for (; i < weights.Length - 3; i += 4)
        {
            first = T.MultiplyAdd(values[i], T.Of(weights[i]), first);
            second = T.MultiplyAdd(values[i + 1], T.Of(weights[i + 1]), second);
            third = T.MultiplyAdd(values[i + 2], T.Of(weights[i + 2]), third);
            fourth = T.MultiplyAdd(values[i + 3], T.Of(weights[i + 3]), fourth);
        }

        for (; i < weights.Length; i++)
        {
            first = T.MultiplyAdd(values[i], T.Of(weights[i]), first);
        }

        return first + second + third + fourth;
    }

    /// <summary>
    /// Writes the mixture of <paramref name="channels"/> that each row of <paramref name="filters"/> gives.
    /// </summary>
    public static void Mix<T>(Matrix filters, ReadOnlySpan<T> channels, Span<T> mixtures)
        where T : unmanaged, IPack<T>
    {
        var length = channels.Length / filters.Columns;
        for (var row = 0; row < filters.Rows; row++)
        {
            var mixture = mixtures.Slice(row * length, length);
            mixture.Clear();
            for (var channel = 0; channel < filters.Columns; channel++)
            {
                PackMath.AddScaled(channels.Slice(channel * length, length), T.Of(filters[row, channel]), mixture);
            }
        }
    }
}
