using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// A window's covariance matrices seen through fitted spatial filters: W C Wᵀ, with a W for each band and a filter in
/// each row.
/// </summary>
internal sealed class Congruence(CovarianceEstimator covariance, IReadOnlyList<Matrix> filters) : IPackKernel
{
    private readonly float[][] weights = [.. filters.Select(matrix => matrix.Data)];

    /// <summary>The rows of each result.</summary>
    public int Order { get; } = filters[0].Rows;

    /// <summary>The W of each band.</summary>
    public IReadOnlyList<Matrix> Filters { get; } = filters;

    public bool PerChannel => false;

    public int Results => weights.Length * Triangle.Size(Order);

    /// <summary>The symmetric matrix that turns <paramref name="covariance"/> into the identity.</summary>
    public static Matrix Whitener(Matrix covariance)
    {
        var eigen = SymmetricEigen.Of(covariance);

        // Rounding can take an eigenvalue that is far below the largest under zero.
        return SymmetricFunction.Of(eigen, value => Math.Pow(Math.Max(value, 1e-8 * eigen.Values[0]), -0.5));
    }

    /// <summary>The same matrices through these filters as well, one for each band.</summary>
    public Congruence Then(IReadOnlyList<Matrix> further) =>
        new(covariance, [.. further.Zip(Filters, (second, first) => Gemm.Multiply(second, first))]);

    /// <summary>
    /// As (W L)(W L)ᵀ with C = L Lᵀ. Where signal has lost rank, W is huge along the null space, and the rounding of a
    /// plain W C Wᵀ exceeds its small eigenvalues and takes them below zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute<T>(Span<T> signal, Span<T> results)
        where T : unmanaged, IPack<T>
    {
        var inner = covariance.Order;
        using var matrices = new Rented<T>(covariance.Results);
        using var root = new Rented<T>(inner * inner);
        using var filter = new Rented<T>(Order * inner);
        using var half = new Rented<T>(Order * inner);
        covariance.Compute(signal, matrices.Span);
        for (var band = 0; band < weights.Length; band++)
        {
            var packs = filter.Span;
            for (var i = 0; i < packs.Length; i++)
            {
                packs[i] = T.Of(weights[band][i]);
            }

            SquareRoot.Compute(matrices.Span[(band * Triangle.Size(inner))..], inner, root.Span);
            RowProducts.Triangular<T>(packs, Order, root.Span, inner, half.Span);
            RowProducts.Lower<T>(half.Span, half.Span, Order, inner, inner, results[(band * Triangle.Size(Order))..]);
        }
    }

    /// <summary>From [batch, channels, samples] to [batch, bands, order, order] in double precision.</summary>
    public Value Write(Value windows)
    {
        float[] all = [.. weights.SelectMany(band => band)];
        var filter = windows.Graph.Constant(all, weights.Length, Order, covariance.Order).ToDouble();
        return filter.MatMul(covariance.Write(windows)).MatMul(filter.Transpose(0, 2, 1));
    }
}
