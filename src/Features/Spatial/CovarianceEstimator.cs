using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>One or more shrunk covariance matrices of a window, each a <see cref="Triangle"/>.</summary>
/// <param name="order">The rows of each matrix.</param>
/// <param name="bands">A name for each matrix.</param>
/// <param name="shrinkage">The share of the mean eigenvalue that is added to the diagonal.</param>
internal abstract class CovarianceEstimator(int order, IReadOnlyList<string> bands, double shrinkage) : IPackKernel
{
    /// <summary>
    /// The least share of the trace that is added. With less, the null space of cleaned signal would be filled by
    /// rounding errors.
    /// </summary>
    public const float LeastTraceShare = 1e-6f;

    private const double LeastShrinkage = 1e-5;

    /// <summary>
    /// A mean only chooses where a tangent space touches, and this many windows find that as well as all do.
    /// </summary>
    private const int MostMeanWindows = 2048;

    private readonly float traceShare = Math.Max((float)(Math.Max(shrinkage, LeastShrinkage) / order), LeastTraceShare);

    public int Order => order;

    public IReadOnlyList<string> Bands => bands;

    public bool PerChannel => false;

    public int Results => bands.Count * Triangle.Size(order);

    public void Compute<T>(Span<T> signal, Span<T> results)
        where T : unmanaged, IPack<T>
    {
        Estimate(signal, results);
        for (; !results.IsEmpty; results = results[Triangle.Size(order)..])
        {
            Triangle.AddToDiagonal(
                results, order, T.MultiplyAdd(Triangle.Trace<T>(results, order), T.Of(traceShare), T.Of(Power.Floor)));
        }
    }

    /// <summary>From [batch, channels, samples] to [batch, bands, order, order] in double precision.</summary>
    public Value Write(Value windows)
    {
        // Reshaping after the transpose keeps ONNX Runtime from fusing it into a product that older versions lack for
        // doubles.
        var products = WriteRows(windows).Select(rows => rows.ToDouble())
            .Select(rows => rows.Reshape(0, 1, order, -1).MatMul(rows.Transpose(0, 2, 1).Reshape(0, 1, -1, order)));
        var matrices = Value.Concat([.. products], 1);
        var identity = Triangle.Identity(windows.Graph, order);
        return matrices + (identity * ((Triangle.Trace(matrices, identity) * traceShare) + Power.Floor));
    }

    /// <summary>
    /// The kernel whose results are averaged in training: this one, or one that caps the windows' power.
    /// </summary>
    public IPackKernel ForMeans(WindowSet training, bool robust) =>
        robust ? new CappedCovariance(this, training) : this;

    /// <summary>For each band, the matrix that turns the training windows' mean into the identity.</summary>
    public Matrix[] Whiteners(WindowSet training, bool robust)
    {
        var mean = ForMeans(training, robust).Mean(training.Spaced(MostMeanWindows));
        return [.. bands.Select((_, band) => Congruence.Whitener(Triangle.ToMatrix(mean, band, order)))];
    }

    /// <summary>Writes the matrices before shrinkage, and may overwrite the signal.</summary>
    protected abstract void Estimate<T>(Span<T> signal, Span<T> matrices)
        where T : unmanaged, IPack<T>;

    /// <summary>
    /// For each matrix, [batch, order, any] whose product with its transpose is the matrix before shrinkage.
    /// </summary>
    protected abstract IEnumerable<Value> WriteRows(Value windows);
}
