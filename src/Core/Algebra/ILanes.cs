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
