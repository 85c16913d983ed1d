using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegMl.Core;

/// <summary>As many lanes as <see cref="Vector{T}"/> has on this processor.</summary>
internal readonly struct PortablePack(Vector<float> value) : IPack<PortablePack>
{
    private readonly Vector<float> value = value;

    public static int Lanes => Vector<float>.Count;

    public static PortablePack operator +(PortablePack a, PortablePack b) => new(a.value + b.value);

    public static PortablePack operator -(PortablePack a, PortablePack b) => new(a.value - b.value);

    public static PortablePack operator -(PortablePack a) => new(-a.value);

    public static PortablePack operator *(PortablePack a, PortablePack b) => new(a.value * b.value);

    public static PortablePack operator /(PortablePack a, PortablePack b) => new(a.value / b.value);

    public static PortablePack Of(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortablePack MultiplyAdd(PortablePack a, PortablePack b, PortablePack c) =>
        new(Vector.MultiplyAddEstimate(a.value, b.value, c.value));

    public static PortablePack Max(PortablePack a, PortablePack b) => new(Vector.Max(a.value, b.value));

    public static PortablePack CopySign(PortablePack magnitude, PortablePack sign) =>
        new(Vector.CopySign(magnitude.value, sign.value));

    public static PortablePack Sqrt(PortablePack a) => new(Vector.SquareRoot(a.value));

    public static PortablePack Log(PortablePack a) => new(Vector.Log(a.value));
}
