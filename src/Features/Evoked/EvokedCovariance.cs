using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The covariance of a stack of rows: fixed waveforms, and under them a decimated, spatially filtered window. The block
/// between the two says how well the window matches each waveform, which the covariance of the window alone would lose.
/// </summary>
internal sealed class EvokedCovariance(Decimation decimation, Matrix waveforms, Matrix filters, double shrinkage)
    : CovarianceEstimator(waveforms.Rows + filters.Rows, ["broadband"], shrinkage)
{
    protected override void Estimate<T>(Span<T> signal, Span<T> matrices)
    {
        var length = decimation.Length;
        using Rented<T> channels = new(decimation.Results), stack = new(Order * length);
        var rows = stack.Span;
        for (var i = 0; i < waveforms.Data.Length; i++)
        {
            rows[i] = T.Of(waveforms.Data[i]);
        }

        decimation.Compute(signal, channels.Span);
        Weighted.Mix<T>(filters, channels.Span, rows[waveforms.Data.Length..]);
        RowProducts.Lower<T>(rows, rows, Order, length, length, matrices);
        PackMath.Scale(matrices, T.Of(1f / length));
    }

    protected override IEnumerable<Value> WriteRows(Value windows)
    {
        // Zeros in the waveforms' rows of the filters, and in the filters' rows of the waveforms, make the stack a sum.
        var mixing = new Matrix(Order, filters.Columns);
        filters.Data.CopyTo(mixing.Data, waveforms.Rows * filters.Columns);
        var top = new Matrix(Order, decimation.Length);
        waveforms.Data.CopyTo(top.Data, 0);
        var channels = decimation.Write(windows).Reshape(0, filters.Columns, decimation.Length);
        var stack = windows.Graph.Constant(mixing).MatMul(channels) + windows.Graph.Constant(top);
        return [stack * (1 / Math.Sqrt(decimation.Length))];
    }
}
