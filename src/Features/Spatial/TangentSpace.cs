using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The logarithm of each whitened matrix. Entries off the diagonal count √2 times, so the vector is as long as the
/// matrix's norm.
/// </summary>
internal sealed class TangentSpace(Congruence whitened, IEnumerable<string> slots) : PackedFeature(slots)
{
    private const float OffDiagonal = 1.41421356f;

    public Congruence Whitened => whitened;

    public override Alignment Alignment => new Recentring(this);

    /// <summary>What each entry of a triangle is multiplied by.</summary>
    public static float[] Weights(int order) =>
        [.. Triangle.Entries(order).Select(entry => entry.Row == entry.Column ? 1 : OffDiagonal)];

    /// <summary>Roughly the nanoseconds that whitening and the logarithm take for one matrix.</summary>
    public static double Cost(int order) => Math.Pow(order, 2) * (3 + (0.08 * order));

    /// <summary>The tangent space at the robust training mean, for matrices whose rows have these names.</summary>
    public static TangentSpace Fit(CovarianceEstimator estimator, WindowSet training, IReadOnlyList<string> rows)
    {
        var slots =
            from band in estimator.Bands
            from entry in Triangle.Entries(estimator.Order)
            select entry.Row == entry.Column
                ? $"{rows[entry.Row]}/{band}" : $"{rows[entry.Column]}~{rows[entry.Row]}/{band}";
        return new TangentSpace(new Congruence(estimator, estimator.Whiteners(training, robust: true)), slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Compute<T>(Span<T> signal, Span<T> results)
    {
        var order = whitened.Order;
        var size = Triangle.Size(whitened.Order);
        using var matrices = new Rented<T>(whitened.Results);
        whitened.Compute(signal, matrices.Span);
        for (var start = 0; start < results.Length; start += size)
        {
            MatrixLogarithm.Compute(matrices.Span.Slice(start, size), order, results.Slice(start, size));
            for (var row = 1; row < order; row++)
            {
                PackMath.Scale(results.Slice(start + Triangle.Size(row), row), T.Of(OffDiagonal));
            }
        }
    }

    public override Value Write(Value windows) => WriteLogarithm(whitened.Write(windows));

    /// <summary>From [batch, bands, order, order] in double precision to [batch, slots].</summary>
    public Value WriteLogarithm(Value matrices)
    {
        var entries = Triangle.Entries(whitened.Order).ToArray();
        var logarithms = MatrixLogarithm.Write(matrices, whitened.Order).ToSingle().Reshape(0, 0, -1);
        var weights = matrices.Graph.Constant(Weights(whitened.Order), entries.Length);
        int[] places = [.. entries.Select(entry => (entry.Row * whitened.Order) + entry.Column)];
        return (logarithms.Gather(2, places) * weights).Reshape(0, -1);
    }
}
