using System.Numerics;
using System.Runtime.Intrinsics;

namespace EegMl.Core;

/// <summary>The few vector operations of a matrix product, so that one kernel serves every vector width.</summary>
internal unsafe interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(float* source);

    static abstract void Store(TVector value, float* destination);

    static abstract TVector Repeat(float value);

    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector addend);
}

/// <summary>512 bits, which <see cref="Vector{T}"/> does not use even where the processor has them.</summary>
internal readonly unsafe struct WideLanes : ILanes<Vector512<float>>
{
    public static int Count => Vector512<float>.Count;

    public static Vector512<float> Load(float* source) => Vector512.Load(source);

    public static void Store(Vector512<float> value, float* destination) => value.Store(destination);

    public static Vector512<float> Repeat(float value) => Vector512.Create(value);

    public static Vector512<float> MultiplyAdd(Vector512<float> a, Vector512<float> b, Vector512<float> addend) => Vector512.MultiplyAddEstimate(a, b, addend);
}

internal readonly unsafe struct PortableLanes : ILanes<Vector<float>>
{
    public static int Count => Vector<float>.Count;

    public static Vector<float> Load(float* source) => Vector.Load(source);

    public static void Store(Vector<float> value, float* destination) => value.Store(destination);

    public static Vector<float> Repeat(float value) => new(value);

    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> addend) => Vector.MultiplyAddEstimate(a, b, addend);
}
