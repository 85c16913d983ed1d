using System.Runtime.CompilerServices;

namespace EegMl.Core;

/// <summary>
/// Six rows and two vectors of a product: twelve sums, which with their operands fill the sixteen registers of the
/// smallest vector unit.
/// </summary>
internal static unsafe class GemmKernel<TLanes, TVector>
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    public const int Rows = 6;

    public static int Columns => 2 * TLanes.Count;

    /// <summary>
    /// C += scale · A·B, for rows of A that are contiguous and a panel of B that is packed <see cref="Columns"/> wide.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(float* c, nint strideC, int rows, float* a, nint strideA, float* b, nint depth, float scale)
    {
        // Missing rows repeat the last one and are not stored, so the loop has no edge cases.
        var a1 = rows > 1 ? a + strideA : a;
        var a2 = rows > 2 ? a1 + strideA : a1;
        var a3 = rows > 3 ? a2 + strideA : a2;
        var a4 = rows > 4 ? a3 + strideA : a3;
        var a5 = rows > 5 ? a4 + strideA : a4;
        TVector left0 = default, left1 = default, left2 = default;
        TVector left3 = default, left4 = default, left5 = default;
        TVector right0 = default, right1 = default, right2 = default;
        TVector right3 = default, right4 = default, right5 = default;
        for (nint k = 0; k < depth; k++, b += 2 * TLanes.Count)
        {
            var left = TLanes.Load(b);
            var right = TLanes.Load(b + TLanes.Count);
            Step(a[k], left, right, ref left0, ref right0);
            Step(a1[k], left, right, ref left1, ref right1);
            Step(a2[k], left, right, ref left2, ref right2);
            Step(a3[k], left, right, ref left3, ref right3);
            Step(a4[k], left, right, ref left4, ref right4);
            Step(a5[k], left, right, ref left5, ref right5);
        }

        var factor = TLanes.Repeat(scale);
        Store(true, c, factor, left0, right0);
        Store(rows > 1, c += strideC, factor, left1, right1);
        Store(rows > 2, c += strideC, factor, left2, right2);
        Store(rows > 3, c += strideC, factor, left3, right3);
        Store(rows > 4, c += strideC, factor, left4, right4);
        Store(rows > 5, c + strideC, factor, left5, right5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(float value, TVector left, TVector right, ref TVector leftSum, ref TVector rightSum)
    {
        var repeated = TLanes.Repeat(value);
        leftSum = TLanes.MultiplyAdd(repeated, left, leftSum);
        rightSum = TLanes.MultiplyAdd(repeated, right, rightSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(bool present, float* c, TVector factor, TVector left, TVector right)
    {
        if (present)
        {
            TLanes.Store(TLanes.MultiplyAdd(factor, left, TLanes.Load(c)), c);
            TLanes.Store(TLanes.MultiplyAdd(factor, right, TLanes.Load(c + TLanes.Count)), c + TLanes.Count);
        }
    }
}
