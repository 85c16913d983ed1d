using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EegMl.Core;

/// <summary>The 16 lanes of AVX-512, which <see cref="System.Numerics.Vector{T}"/> does not use.</summary>
internal readonly struct WidePack(Vector512<float> value) : IPack<WidePack>
{
    private readonly Vector512<float> value = value;

    public static int Lanes => Vector512<float>.Count;

    public static WidePack operator +(WidePack a, WidePack b) => new(a.value + b.value);

    public static WidePack operator -(WidePack a, WidePack b) => new(a.value - b.value);

    public static WidePack operator -(WidePack a) => new(-a.value);

    public static WidePack operator *(WidePack a, WidePack b) => new(a.value * b.value);

    public static WidePack operator /(WidePack a, WidePack b) => new(a.value / b.value);

    public static WidePack Of(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WidePack MultiplyAdd(WidePack a, WidePack b, WidePack c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    public static WidePack Max(WidePack a, WidePack b) => new(Vector512.Max(a.value, b.value));

    public static WidePack CopySign(WidePack magnitude, WidePack sign) =>
        new(Vector512.CopySign(magnitude.value, sign.value));

    public static WidePack Sqrt(WidePack a) => new(Vector512.Sqrt(a.value));

    public static WidePack Log(WidePack a) => new(Vector512.Log(a.value));
}
