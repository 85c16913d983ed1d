namespace EegMl.Core;

/// <summary>
/// One number from each of several independent problems, in one SIMD register. A kernel is written as scalar code over
/// packs, so it runs at full width however few channels there are, and no lane's result depends on its neighbours.
/// </summary>
internal interface IPack<T>
    where T : unmanaged, IPack<T>
{
    static abstract int Lanes { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>The same number in every lane.</summary>
    static abstract T Of(float value);

    /// <summary>a · b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Max(T a, T b);

    static abstract T CopySign(T magnitude, T sign);

    static abstract T Sqrt(T a);

    static abstract T Log(T a);
}
