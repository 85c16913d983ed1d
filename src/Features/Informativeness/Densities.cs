using System.Numerics.Tensors;

namespace EegMl.Features;

/// <summary>A normal density for each electrode and frequency, fitted to <paramref name="Count"/> spectra.</summary>
internal sealed record Densities(int Count, float[] Means, float[] Variances)
{
    /// <summary>
    /// The densities of all the parts' spectra. Without <paramref name="withShifts"/>, the distance between the parts
    /// adds nothing to the width.
    /// </summary>
    public static Densities Pool(IEnumerable<Densities> parts, bool withShifts)
    {
        var all = parts.ToArray();
        if (all.Length == 1)
        {
            return all[0];
        }

        var count = all.Sum(part => part.Count);
        var size = all[0].Means.Length;
        var means = new float[size];
        var variances = new float[size];
        var shifts = new float[size];
        var freedom = (float)Math.Max(1, withShifts ? count - 1 : count - all.Length);
        foreach (var part in all)
        {
            TensorPrimitives.MultiplyAdd(part.Means, (float)part.Count / count, means, means);
            TensorPrimitives.MultiplyAdd(part.Variances, (part.Count - 1) / freedom, variances, variances);
        }

        foreach (var part in withShifts ? all : [])
        {
            TensorPrimitives.Subtract<float>(part.Means, means, shifts);
            TensorPrimitives.Multiply<float>(shifts, shifts, shifts);
            TensorPrimitives.MultiplyAdd(shifts, part.Count / freedom, variances, variances);
        }

        return new Densities(count, means, variances);
    }
}
