using System.Numerics.Tensors;

namespace EegMl.Core;

/// <summary>The mean of vectors that come one by one, summed in double precision.</summary>
internal sealed class RunningMean(int size)
{
    private readonly double[] sums = new double[size];

    public int Count { get; private set; }

    /// <summary>A vector that is not finite is left out, since it would spoil the mean for all the others.</summary>
    public void Add(ReadOnlySpan<float> vector)
    {
        if (!TensorPrimitives.IsFiniteAll(vector))
        {
            return;
        }

        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += vector[i];
        }

        Count++;
    }

    /// <summary>Adds all that another has been given.</summary>
    public void Add(RunningMean other)
    {
        TensorPrimitives.Add<double>(sums, other.sums, sums);
        Count += other.Count;
    }

    /// <summary>Zeros where nothing was added.</summary>
    public float[] ToArray() => Array.ConvertAll(sums, sum => (float)(sum / Math.Max(Count, 1)));
}
