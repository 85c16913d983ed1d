using System.Runtime.CompilerServices;

namespace EegMl.Core;

/// <summary>Sums and updates along spans of packs.</summary>
internal static class PackMath
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Sum<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IPack<T>
    {
        T even = default, odd = default;
        var i = 0;
        for (; i < values.Length - 1; i += 2)
        {
            even += values[i];
            odd += values[i + 1];
        }

        return i < values.Length ? even + odd + values[i] : even + odd;
    }

    /// <summary>The dot product over the length of <paramref name="a"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Dot<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
        where T : unmanaged, IPack<T>
    {
        b = b[..a.Length];
        T even = default, odd = default;
        var i = 0;
        for (; i < a.Length - 1; i += 2)
        {
            even = T.MultiplyAdd(a[i], b[i], even);
            odd = T.MultiplyAdd(a[i + 1], b[i + 1], odd);
        }

        return i < a.Length ? T.MultiplyAdd(a[i], b[i], even + odd) : even + odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale<T>(Span<T> values, T factor)
        where T : unmanaged, IPack<T>
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }

    /// <summary>
    /// Adds <paramref name="factor"/> times <paramref name="values"/> to the start of <paramref name="sums"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled<T>(ReadOnlySpan<T> values, T factor, Span<T> sums)
        where T : unmanaged, IPack<T>
    {
        sums = sums[..values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            sums[i] = T.MultiplyAdd(values[i], factor, sums[i]);
        }
    }

    /// <summary>
    /// Subtracts the mean, and returns it. The first value is subtracted beforehand, so that a large offset costs no
    /// precision and a flat line becomes exactly 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Centre<T>(Span<T> values)
        where T : unmanaged, IPack<T>
    {
        var first = values[0];
        foreach (ref var value in values)
        {
            value -= first;
        }

        var mean = Sum<T>(values) / T.Of(values.Length);
        foreach (ref var value in values)
        {
            value -= mean;
        }

        return first + mean;
    }
}
