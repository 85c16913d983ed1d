using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegMl.Core;

/// <summary>
/// The unscaled forward Fourier transform of any length, on every lane at once: Stockham's autosort form with mixed
/// radices.
/// </summary>
internal sealed class PackFft
{
    private readonly (float Re, float Im)[] roots;
    private readonly List<int> radices = [];

    public PackFft(int length)
    {
        roots = [.. Enumerable.Range(0, length).Select(k => double.SinCosPi(-2.0 * k / length))
            .Select(root => ((float)root.CosPi, (float)root.SinPi))];
        for (var rest = length; rest > 1; rest /= radices[^1])
        {
            radices.Add(rest % 4 == 0 ? 4 : Enumerable.Range(2, rest).First(factor => rest % factor == 0));
        }
    }

    public int Length => roots.Length;

    /// <summary>
    /// Both spans hold <see cref="Length"/> pairs of a real and an imaginary pack. Afterwards they may have changed
    /// places.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward<T>(ref Span<T> values, ref Span<T> spare)
        where T : unmanaged, IPack<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(values.Length, spare.Length), 2 * Length);
        var stride = 1;
        foreach (var radix in radices)
        {
            if (radix == 4)
            {
                Radix4(ref MemoryMarshal.GetReference(values), ref MemoryMarshal.GetReference(spare), stride);
            }
            else if (radix == 5)
            {
                Radix5(ref MemoryMarshal.GetReference(values), ref MemoryMarshal.GetReference(spare), stride);
            }
            else if (radix == 2)
            {
                Radix2(values, spare, stride);
            }
            else
            {
                OddRadix(values, spare, stride, radix);
            }

            var written = spare;
            spare = values;
            values = written;
            stride *= radix;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate<T>(T re, T im, (float Re, float Im) root, ref T destination)
        where T : unmanaged, IPack<T>
    {
        T cos = T.Of(root.Re), sin = T.Of(root.Im);
        destination = (re * cos) - (im * sin);
        Unsafe.Add(ref destination, 1) = T.MultiplyAdd(re, sin, im * cos);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix4<T>(ref T from, ref T to, int stride)
        where T : unmanaged, IPack<T>
    {
        nint quarter = Length / 2, step = 2 * stride;
        for (var start = 0; start < Length / 4; start += stride)
        {
            var first = roots[start];
            var second = roots[2 * start];
            var third = roots[3 * start];
            for (nint k = 0; k < step; k += 2)
            {
                ref var a = ref Unsafe.Add(ref from, (2 * start) + k);
                ref var b = ref Unsafe.Add(ref a, quarter);
                ref var c = ref Unsafe.Add(ref b, quarter);
                ref var d = ref Unsafe.Add(ref c, quarter);
                T sumRe = a + c, sumIm = Unsafe.Add(ref a, 1) + Unsafe.Add(ref c, 1);
                T gapRe = a - c, gapIm = Unsafe.Add(ref a, 1) - Unsafe.Add(ref c, 1);
                T oddRe = b + d, oddIm = Unsafe.Add(ref b, 1) + Unsafe.Add(ref d, 1);
                T turnIm = d - b, turnRe = Unsafe.Add(ref b, 1) - Unsafe.Add(ref d, 1);
                ref var result = ref Unsafe.Add(ref to, (8 * start) + k);
                result = sumRe + oddRe;
                Unsafe.Add(ref result, 1) = sumIm + oddIm;
                Rotate(gapRe + turnRe, gapIm + turnIm, first, ref Unsafe.Add(ref result, step));
                Rotate(sumRe - oddRe, sumIm - oddIm, second, ref Unsafe.Add(ref result, 2 * step));
                Rotate(gapRe - turnRe, gapIm - turnIm, third, ref Unsafe.Add(ref result, 3 * step));
            }
        }
    }

    // OddRadix, unrolled: rates such as 160, 250 and 500 Hz make this the commonest odd factor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix5<T>(ref T from, ref T to, int stride)
        where T : unmanaged, IPack<T>
    {
        // The cosines and sines of −2π / 5 and −4π / 5.
        const float Cos1 = 0.309017f, Cos2 = -0.809017f, Sin1 = -0.95105654f, Sin2 = -0.58778524f;
        nint fifth = 2 * (Length / 5), step = 2 * stride;
        for (var start = 0; start < Length / 5; start += stride)
        {
            ref var first = ref roots[start];
            ref var second = ref roots[2 * start];
            ref var third = ref roots[3 * start];
            ref var fourth = ref roots[4 * start];
            for (nint k = 0; k < step; k += 2)
            {
                ref var a = ref Unsafe.Add(ref from, (2 * start) + k);
                ref T b = ref Unsafe.Add(ref a, fifth), c = ref Unsafe.Add(ref b, fifth);
                ref T d = ref Unsafe.Add(ref c, fifth), e = ref Unsafe.Add(ref d, fifth);
                T outerRe = b + e, outerIm = Unsafe.Add(ref b, 1) + Unsafe.Add(ref e, 1);
                T innerRe = c + d, innerIm = Unsafe.Add(ref c, 1) + Unsafe.Add(ref d, 1);
                T wideRe = b - e, wideIm = Unsafe.Add(ref b, 1) - Unsafe.Add(ref e, 1);
                T narrowRe = c - d, narrowIm = Unsafe.Add(ref c, 1) - Unsafe.Add(ref d, 1);
                ref var result = ref Unsafe.Add(ref to, (10 * start) + k);
                result = a + outerRe + innerRe;
                Unsafe.Add(ref result, 1) = Unsafe.Add(ref a, 1) + outerIm + innerIm;

                T cosRe = a + Mix(outerRe, Cos1, innerRe, Cos2);
                T cosIm = Unsafe.Add(ref a, 1) + Mix(outerIm, Cos1, innerIm, Cos2);
                T sinRe = Mix(wideRe, Sin1, narrowRe, Sin2), sinIm = Mix(wideIm, Sin1, narrowIm, Sin2);
                Rotate(cosRe - sinIm, cosIm + sinRe, first, ref Unsafe.Add(ref result, step));
                Rotate(cosRe + sinIm, cosIm - sinRe, fourth, ref Unsafe.Add(ref result, 4 * step));

                cosRe = a + Mix(outerRe, Cos2, innerRe, Cos1);
                cosIm = Unsafe.Add(ref a, 1) + Mix(outerIm, Cos2, innerIm, Cos1);
                sinRe = Mix(wideRe, Sin2, narrowRe, -Sin1);
                sinIm = Mix(wideIm, Sin2, narrowIm, -Sin1);
                Rotate(cosRe - sinIm, cosIm + sinRe, second, ref Unsafe.Add(ref result, 2 * step));
                Rotate(cosRe + sinIm, cosIm - sinRe, third, ref Unsafe.Add(ref result, 3 * step));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mix<T>(T first, float firstWeight, T second, float secondWeight)
        where T : unmanaged, IPack<T> => T.MultiplyAdd(first, T.Of(firstWeight), second * T.Of(secondWeight));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix2<T>(Span<T> from, Span<T> to, int stride)
        where T : unmanaged, IPack<T>
    {
        for (var start = 0; start < Length / 2; start += stride)
        {
            var end = 2 * (start + stride);
            for (int a = 2 * start, b = a + Length, result = 4 * start; a < end; a += 2, b += 2, result += 2)
            {
                to[result] = from[a] + from[b];
                to[result + 1] = from[a + 1] + from[b + 1];
                Rotate(from[a] - from[b], from[a + 1] - from[b + 1], roots[start], ref to[result + (2 * stride)]);
            }
        }
    }

    // Outputs r and radix − r share their cosine sums and differ in the sign of their sine sums.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OddRadix<T>(Span<T> from, Span<T> to, int stride, int radix)
        where T : unmanaged, IPack<T>
    {
        var part = Length / radix;
        for (var start = 0; start < part; start += stride)
        {
            for (int first = 2 * start, result = first * radix; first < 2 * (start + stride); first += 2, result += 2)
            {
                T totalRe = from[first], totalIm = from[first + 1];
                for (int a = first + (2 * part), b = first + (2 * (Length - part)); a < b; a += 2 * part, b -= 2 * part)
                {
                    T re = from[a] + from[b], im = from[a + 1] + from[b + 1];
                    from[b] = from[a] - from[b];
                    from[b + 1] = from[a + 1] - from[b + 1];
                    from[a] = re;
                    from[a + 1] = im;
                    totalRe += re;
                    totalIm += im;
                }

                to[result] = totalRe;
                to[result + 1] = totalIm;
                for (var r = 1; 2 * r < radix; r++)
                {
                    T cosRe = from[first], cosIm = from[first + 1], sinRe = default, sinIm = default;
                    for (int a = first + (2 * part), b = first + (2 * (Length - part)), root = r * part;
                        a < b;
                        a += 2 * part, b -= 2 * part)
                    {
                        T cos = T.Of(roots[root].Re), sin = T.Of(roots[root].Im);
                        cosRe = T.MultiplyAdd(from[a], cos, cosRe);
                        cosIm = T.MultiplyAdd(from[a + 1], cos, cosIm);
                        sinRe = T.MultiplyAdd(from[b], sin, sinRe);
                        sinIm = T.MultiplyAdd(from[b + 1], sin, sinIm);
                        root += r * part;
                        root -= root >= Length ? Length : 0;
                    }

                    Rotate(cosRe - sinIm, cosIm + sinRe, roots[r * start], ref to[result + (2 * r * stride)]);
                    var mirror = radix - r;
                    Rotate(cosRe + sinIm, cosIm - sinRe, roots[mirror * start], ref to[result + (2 * mirror * stride)]);
                }
            }
        }
    }
}
