using System.Numerics;

namespace EegMl.Core;

/// <summary>As many lanes as <see cref="Vector{T}"/> has on this processor.</summary>
internal readonly unsafe struct PortableLanes : ILanes<Vector<float>>
{
    public static int Count => Vector<float>.Count;

    public static Vector<float> Load(float* source) => Vector.Load(source);

    public static void Store(Vector<float> value, float* destination) => value.Store(destination);

    public static Vector<float> Repeat(float value) => new(value);

    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> addend) =>
        Vector.MultiplyAddEstimate(a, b, addend);
}
