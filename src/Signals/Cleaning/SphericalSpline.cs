using System.Numerics;
using MathNet.Numerics.LinearAlgebra.Double;

namespace EegMl.Signals;

/// <summary>Interpolation over the scalp (Perrin et al. 1989), with MNE's constants.</summary>
internal static class SphericalSpline
{
    private const int Order = 4;
    private const int Terms = 50;
    private const double Smoothing = 1e-5;

    /// <summary>
    /// For each site of <paramref name="to"/>, the weight of each site of <paramref name="from"/>. All are unit
    /// vectors.
    /// </summary>
    public static double[][] Weights(IReadOnlyList<Vector3> from, IReadOnlyList<Vector3> to)
    {
        // The border of ones carries the constant term, which makes each row of weights sum to one.
        var n = from.Count;
        var system = DenseMatrix.Create(n + 1, n + 1, (i, j) => i < n && j < n
            ? Kernel(from[i], from[j]) + (i == j ? Smoothing : 0)
            : i == j ? 0 : 1);
        var targets = DenseMatrix.Create(n + 1, to.Count, (i, j) => i < n ? Kernel(from[i], to[j]) : 1);
        return Array.ConvertAll(system.LU().Solve(targets).ToColumnArrays(), column => column[..n]);
    }

    // The system is nearly singular, so single precision would show in the weights.
    private static double Dot(Vector3 a, Vector3 b) => ((double)a.X * b.X) + ((double)a.Y * b.Y) + ((double)a.Z * b.Z);

    /// <summary>g(x) = 1/(4π) · Σ (2n + 1) / (n (n + 1))^m · Pₙ(x), of the cosine x between two sites.</summary>
    private static double Kernel(Vector3 a, Vector3 b)
    {
        var cosine = Dot(a, b) / Math.Sqrt(Dot(a, a) * Dot(b, b));
        var previous = 1.0;
        var legendre = cosine;
        var sum = 0.0;
        for (var n = 1; n <= Terms; n++)
        {
            sum += ((2 * n) + 1) * legendre / Math.Pow(n * (n + 1), Order);
            (previous, legendre) = (legendre, ((((2 * n) + 1) * cosine * legendre) - (n * previous)) / (n + 1));
        }

        return sum / (4 * Math.PI);
    }
}
