using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The logarithm of symmetric positive definite matrices in a fixed number of steps, with no eigenvectors. Both forms
/// scale the matrix to trace 1 and sum an integral for log x by the trapezoid rule on a logarithmic grid, which is
/// within 2e-5 from <see cref="Smallest"/> to 1.
/// </summary>
internal static class MatrixLogarithm
{
    /// <summary>Added to the scaled eigenvalues. Single precision resolves nothing below it.</summary>
    private const float Smallest = 1e-8f;

    /// <summary>
    /// Keeps products that decay along a row out of the denormal range, which is very slow on some processors.
    /// </summary>
    private const float Tiny = 1e-25f;

    /// <summary>
    /// The graph's sum ends once t times the smallest eigenvalue has passed this. The next term, at twice that t, is
    /// under exp(−12).
    /// </summary>
    private const double LastExponent = 6;

    // The poles' shifts fall from 8 by factors of 4 to 2e-9, which spans the scaled eigenvalues with room at each end.
    private const double LargestShift = 8;
    private const double ShiftRatio = 4;
    private const int ShiftCount = 17;

    private static readonly (float Shift, float Weight)[] Poles = MakePoles();
    private static readonly float SumAtOne = (float)Poles.Sum(pole => pole.Weight / (1.0 + pole.Shift));

    /// <summary>
    /// What <see cref="Deficit"/> tries: none, and then <see cref="Smallest"/> times powers of 4, up to about twenty
    /// times the rounding of single precision.
    /// </summary>
    private static ReadOnlySpan<float> TrialShifts => [0, 4e-8f, 1.6e-7f, 6.4e-7f, 2.56e-6f];

    /// <summary>
    /// log x = ∫ 1/(1 + s) − 1/(x + s) ds. After reduction to a tridiagonal matrix each inverse takes order²
    /// operations, so the whole costs about as much as two matrix products. Overwrites <paramref name="matrix"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute<T>(Span<T> matrix, int order, Span<T> logarithm)
        where T : unmanaged, IPack<T>
    {
        var trace = Triangle.Trace<T>(matrix, order);
        PackMath.Scale(matrix, T.Of(1) / trace);
        using Rented<T> below = new(order), inverseRow = new(order);
        Tridiagonal.Reduce(matrix, below.Span);
        Triangle.AddToDiagonal(matrix, order, Deficit<T>(matrix, below.Span));
        logarithm.Clear();
        foreach (var (shift, weight) in Poles)
        {
            SubtractInverse(matrix, below.Span, shift + Smallest, weight, inverseRow.Span, logarithm);
        }

        Triangle.AddToDiagonal(logarithm, order, T.Of(SumAtOne));
        Tridiagonal.Restore(matrix, order, logarithm);
        Triangle.AddToDiagonal(logarithm, order, T.Log(trace));
    }

    /// <summary>
    /// log x = ∫ (exp(−t) − exp(−t x)) / t dt. ONNX can neither invert nor decompose, but on a grid where t doubles,
    /// each exponential is the square of the one before. Takes and gives [batch, count, order, order] in double
    /// precision.
    /// </summary>
    public static Value Write(Value matrices, int order)
    {
        const double FirstTime = 1.0 / 256;
        var identity = Triangle.Identity(matrices.Graph, order);
        var trace = Triangle.Trace(matrices, identity);
        var linear = (identity * (1 - (FirstTime * Smallest))) - (matrices / (trace * (1 / FirstTime)));
        var exponential = (linear.MatMul(linear) + identity) * 0.5;
        var atOne = (((1 - FirstTime) * (1 - FirstTime)) + 1) / 2;

        // The first term counts twice, as it equals the sum of all earlier ones up to a constant.
        var sum = exponential + exponential;
        var sumAtOne = 2 * atOne;
        for (var time = FirstTime; time * Smallest < LastExponent; time *= 2)
        {
            exponential = exponential.MatMul(exponential);
            atOne *= atOne;
            sum += exponential;
            sumAtOne += atOne;
        }

        return (identity * (trace.Apply("Log") + (Math.Log(2) * sumAtOne))) - (sum * Math.Log(2));
    }

    /// <summary>
    /// Enough to lift the eigenvalues that rounding took below zero, whose inverses would overflow, and 0 where there
    /// are none. A tridiagonal matrix is positive definite if all its pivots are positive.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Deficit<T>(ReadOnlySpan<T> reduced, ReadOnlySpan<T> below)
        where T : unmanaged, IPack<T>
    {
        T deficit = default;
        foreach (var shift in TrialShifts)
        {
            T fromBelow = default, worst = T.Of(-1);
            for (var i = below.Length - 1; i >= 0; i--)
            {
                var pivot = reduced[Triangle.Size(i) + i] + T.Of(shift) - fromBelow;
                worst = T.Max(worst, -pivot);
                fromBelow = i > 0 ? below[i] * below[i] / T.Max(pivot, T.Of(Tiny)) : default;
            }

            // Twice the next shift where this one failed, and a negative number where it was enough.
            deficit = T.Max(deficit, T.CopySign(T.Of(8 * Math.Max(shift, Smallest)), worst));
        }

        return deficit;
    }

    // With T + shift = U D Uᵀ for a bidiagonal U, each row of the inverse is a multiple of the row before, and one new
    // diagonal entry.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractInverse<T>(ReadOnlySpan<T> reduced,
        ReadOnlySpan<T> below, float shift, float weight, Span<T> inverse, Span<T> sum)
        where T : unmanaged, IPack<T>
    {
        T fromBelow = default;
        for (var i = below.Length - 1; i >= 0; i--)
        {
            // No pivot is below the shift, except by rounding.
            inverse[i] = T.Of(1) / T.Max(reduced[Triangle.Size(i) + i] + T.Of(shift) - fromBelow, T.Of(shift));
            fromBelow = i > 0 ? below[i] * below[i] * inverse[i] : default;
        }

        sum[0] += inverse[0] *= T.Of(-weight);
        for (var i = 1; i < below.Length; i++)
        {
            T factor = -below[i] * inverse[i], tiny = T.Of(Tiny);
            var sums = sum.Slice(Triangle.Size(i), i);
            var row = inverse[..sums.Length];
            for (var j = 0; j < sums.Length; j++)
            {
                var entry = T.MultiplyAdd(row[j], factor, tiny);
                row[j] = entry;
                sums[j] += entry;
            }

            inverse[i] = T.MultiplyAdd(factor, row[^1], inverse[i] * T.Of(-weight));
            sum[Triangle.Size(i) + i] += inverse[i];
        }
    }

    // One pole at each end stands for all the grid beyond it, matching the first two terms of its geometric series.
    private static (float, float)[] MakePoles()
    {
        var step = Math.Log(ShiftRatio);
        var shifts = Enumerable.Range(0, ShiftCount).Select(k => LargestShift * Math.Pow(ShiftRatio, -k)).ToArray();
        var (top, bottom) = (shifts[0] * (ShiftRatio + 1), shifts[^1] / (ShiftRatio + 1));
        (double Shift, double Weight)[] poles =
        [
            (top, step * top * top / (shifts[0] * (ShiftRatio - 1))),
            .. shifts.Select(shift => (shift, step * shift)),
            (bottom, step * shifts[^1] / (ShiftRatio - 1)),
        ];
        return [.. poles.Select(pole => ((float)pole.Shift, (float)pole.Weight))];
    }
}
