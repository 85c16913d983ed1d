using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Moves a group's mean covariance to the identity (Zanini et al. 2018). With L the mean of log S over the group's
/// whitened matrices S, each becomes exp(−L/2) S exp(−L/2). The calibration is L as a tangent vector.
/// </summary>
internal sealed class Recentring(TangentSpace space) : Alignment
{
    /// <summary>The exponential's argument is halved this often, which suits eigenvalues of L up to about 40.</summary>
    private const int Squarings = 8;

    public override FittedFeature Statistics => space;

    private int Order => space.Whitened.Order;

    public override Matrix Transform(WindowSet windows, ReadOnlySpan<float> calibration) =>
        new TangentSpace(space.Whitened.Then(Whiteners(calibration)), space.SlotNames).Transform(windows);

    public override (Value Features, Value Statistics) Write(Value windows, Value calibration)
    {
        var whiteners = WriteWhiteners(calibration);
        var features = space.WriteLogarithm(whiteners.MatMul(space.Whitened.Write(windows)).MatMul(whiteners));
        return (features, features);
    }

    /// <summary>exp(−L/2) for each band.</summary>
    public Matrix[] Whiteners(ReadOnlySpan<float> calibration)
    {
        var weights = TangentSpace.Weights(Order);
        var triangles = calibration.ToArray().Select((value, at) => (double)value / weights[at % weights.Length])
            .ToArray();
        var whiteners = new Matrix[triangles.Length / weights.Length];
        Workers.For(whiteners.Length, band => whiteners[band] = SymmetricFunction.Of(
            Triangle.ToMatrix(triangles, band, Order), eigenvalue => Math.Exp(-eigenvalue / 2)));
        return whiteners;
    }

    /// <summary>
    /// From [batch, slots] to [batch, bands, order, order] in double precision. ONNX cannot decompose a matrix, so this
    /// is exp(X) = exp(X / 2ⁿ)^(2ⁿ), with the first five terms of Taylor's series.
    /// </summary>
    public Value WriteWhiteners(Value calibration)
    {
        var graph = calibration.Graph;
        var weights = TangentSpace.Weights(Order);
        int[] places = [.. Enumerable.Range(0, Order * Order).Select(at => Place(at / Order, at % Order))];
        var scales = graph.Constant(
            [.. places.Select(place => -0.5 / weights[place] / (1 << Squarings))], Order, Order);
        var small = calibration.ToDouble().Reshape(0, -1, weights.Length).Gather(2, places)
            .Reshape(0, 0, Order, Order) * scales;
        var identity = Triangle.Identity(graph, Order);
        var exponential = (small * (1.0 / 24)) + (identity * (1.0 / 6));
        foreach (var coefficient in (double[])[0.5, 1, 1])
        {
            exponential = small.MatMul(exponential) + (identity * coefficient);
        }

        return Enumerable.Range(0, Squarings).Aggregate(exponential, (root, _) => root.MatMul(root));

        static int Place(int row, int column) => Triangle.Size(Math.Max(row, column)) + Math.Min(row, column);
    }
}
