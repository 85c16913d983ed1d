using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// −Σ p log₂ p, where p is each singular value's share of their sum, for delayed copies of the centred signal (Roberts
/// et al. 1999). With G their covariance, A = ½ log G and R = exp A have the eigenvalues log σ and σ, so the entropy is
/// log trace(R) − trace(R A) / trace(R), which needs no decomposition.
/// </summary>
internal sealed class SvdEntropy(WindowShape shape) : IChannelMeasure
{
    public const int ShortestWindow = Copies * (Delay + 1);
    private const int Copies = 10;
    private const int Delay = 2;

    // exp A is the Taylor series of A / 2^Squarings, squared that often. At trace(G) = 1, A lies between −7 and 0.
    private const int Squarings = 4;
    private const int Terms = 5;

    private readonly LaggedCovariance covariance =
        new(shape with { Channels = [shape.Channels[0]] }, Copies, Delay, difference: false, shrinkage: 0);

    public T Compute<T>(Span<T> signal)
        where T : unmanaged, IPack<T>
    {
        using Rented<T> gram = new(covariance.Results), logarithm = new(covariance.Results);
        using Rented<T> half = new(Copies * Copies), root = new(Copies * Copies);
        covariance.Compute(signal, gram.Span);
        PackMath.Scale(gram.Span, T.Of(1) / Triangle.Trace<T>(gram.Span, Copies));
        MatrixLogarithm.Compute(gram.Span, Copies, logarithm.Span);
        for (var at = 0; at < Copies * Copies; at++)
        {
            var (row, column) = Math.DivRem(at, Copies);
            half.Span[at] = logarithm.Span[Triangle.Size(Math.Max(row, column)) + Math.Min(row, column)] * T.Of(0.5f);
        }

        // Taylor's series by Horner's rule.
        half.Span.CopyTo(root.Span);
        for (var term = Terms; term >= 1; term--)
        {
            if (term < Terms)
            {
                SquareMatrix.Multiply(root.Span, half.Span, Copies);
            }

            PackMath.Scale(root.Span, T.Of(1f / (term << Squarings)));
            SquareMatrix.AddToDiagonal(root.Span, Copies, T.Of(1));
        }

        for (var step = 0; step < Squarings; step++)
        {
            SquareMatrix.Multiply(root.Span, root.Span, Copies);
        }

        var sum = SquareMatrix.Trace<T>(root.Span, Copies);
        return (T.Log(sum) - (PackMath.Dot<T>(root.Span, half.Span) / sum)) / T.Of(MathF.Log(2));
    }

    public Value Write(Value channels)
    {
        var identity = Triangle.Identity(channels.Graph, Copies);
        var gram = covariance.Write(channels);
        var half = MatrixLogarithm.Write(gram / Triangle.Trace(gram, identity), Copies).ToSingle() * 0.5;
        identity = identity.ToSingle();
        var root = identity;
        for (var term = Terms; term >= 1; term--)
        {
            root = (half.MatMul(root) * (1.0 / (term << Squarings))) + identity;
        }

        for (var step = 0; step < Squarings; step++)
        {
            root = root.MatMul(root);
        }

        var sum = Triangle.Trace(root, identity);
        return (sum.Apply("Log") - (Triangle.Trace(root, half) / sum)) * (1 / Math.Log(2));
    }
}
