using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The computation of <see cref="Cca"/>. With C the channels' covariance and B their covariance with orthonormal
/// references, the squared correlation is the largest eigenvalue of M = Bᵀ C⁻¹ B. ONNX has no eigenvalues, so M is
/// squared until only its leading direction P is left, and the eigenvalue is trace(M P) / trace(P).
/// </summary>
internal sealed class CanonicalCorrelation(Cca options, WindowShape shape, double[] frequencies)
    : PackedFeature(frequencies.Select(hz => $"cca/{FlickerLines.Name(hz)}"))
{
    /// <summary>The correlation is then within 0.02%, however close the next eigenvalue is.</summary>
    private const int Squarings = 10;

    /// <summary>
    /// After n steps, the iteration has inverted the eigenvalues of C above about 2⁻ⁿ of its trace. Shrinkage keeps all
    /// of them above <see cref="CovarianceEstimator.LeastTraceShare"/> of it, which is about 2⁻²⁰.
    /// </summary>
    private const int InverseSteps = 25;

    /// <summary>On the diagonal of M, so that a flat window has a trace to divide by.</summary>
    private const float Tiny = 1e-12f;

    private readonly LaggedCovariance covariance = new(shape, lags: 1, step: 1, options.Difference, options.Shrinkage);
    private readonly int order = 2 * options.Harmonics;
    private readonly Matrix references =
        Matrix.OfRows([.. frequencies.SelectMany(hz => References(options, shape, hz))], shape.Samples);

    public override void Compute<T>(Span<T> signal, Span<T> results)
    {
        var channels = covariance.Order;
        using Rented<T> products = new(references.Rows * channels), root = new(covariance.Results);
        using Rented<T> spare = new(channels * channels);
        for (var channel = 0; channel < channels; channel++)
        {
            var row = signal.Slice(channel * shape.Samples, shape.Samples);
            PackMath.Centre(row);
            for (var reference = 0; reference < references.Rows; reference++)
            {
                products.Span[(reference * channels) + channel] = Weighted.Sum<T>(row, references.Row(reference));
            }
        }

        // With C = L Lᵀ, M is the Gram matrix of L⁻¹ B.
        covariance.Compute(signal, root.Span);
        SquareRoot.Compute(root.Span, channels, spare.Span);
        for (var rest = products.Span; !rest.IsEmpty; rest = rest[channels..])
        {
            for (var i = 0; i < channels; i++)
            {
                var factors = root.Span.Slice(Triangle.Size(i), i + 1);
                rest[i] = (rest[i] - PackMath.Dot<T>(factors[..i], rest)) / factors[i];
            }
        }

        for (var line = 0; line < results.Length; line++)
        {
            results[line] = T.Sqrt(LargestEigenvalue<T>(products.Span[(line * order * channels)..]));
        }
    }

    public override Value Write(Value windows)
    {
        var graph = windows.Graph;
        var channels = covariance.Order;
        var products = windows.Centred(2).MatMul(graph.Constant(MatrixSpan.TransposeOf(references).ToMatrix()))
            .Reshape(0, channels, Results, order);
        var rows = products.Transpose(0, 2, 3, 1).Reshape(0, -1).ToDouble().Reshape(0, Results, order, channels);
        var columns = products.Transpose(0, 2, 1, 3).Reshape(0, -1).ToDouble().Reshape(0, Results, channels, order);

        // Newton and Schulz: X ← 2X − X C X, from X = I / trace(C).
        var matrix = covariance.Write(windows);
        var identity = Triangle.Identity(graph, channels);
        var inverse = identity / Triangle.Trace(matrix, identity);
        for (var step = 0; step < InverseSteps; step++)
        {
            inverse = inverse + inverse - inverse.MatMul(matrix).MatMul(inverse);
        }

        identity = Triangle.Identity(graph, order);
        var gram = rows.MatMul(inverse).MatMul(columns) + (identity * Tiny);
        var leading = gram / Triangle.Trace(gram, identity);
        for (var step = 0; step < Squarings; step++)
        {
            leading = leading.MatMul(leading);
            leading /= Triangle.Trace(leading, identity);
        }

        return (gram * leading).Sum(3).Sum(2).ToSingle().Apply("Sqrt");
    }

    /// <summary>
    /// Sines and cosines, made orthonormal to each other and to a constant, as weights that give B from the samples.
    /// One that the rate or the window cannot hold is all zeros.
    /// </summary>
    private static IEnumerable<float[]> References(Cca options, WindowShape shape, double hz)
    {
        // A wave with less amplitude than this left after orthogonalising repeats the earlier ones.
        const double LeastNewShare = 1e-3;
        var length = shape.Samples - (options.Difference ? 1 : 0);
        var basis = new List<double[]> { Enumerable.Repeat(1 / Math.Sqrt(length), length).ToArray() };
        for (var i = 0; i < 2 * options.Harmonics; i++)
        {
            var cycles = ((i / 2) + 1) * hz / shape.RateHz;
            var phase = i % 2 * 0.5;
            var wave = Enumerable.Range(0, length)
                .Select(t => cycles < 0.5 ? double.SinPi((2 * cycles * t) + phase) : 0).ToArray();
            basis.ForEach(known =>
                TensorPrimitives.MultiplyAdd(known, -TensorPrimitives.Dot<double>(known, wave), wave, wave));
            var norm = TensorPrimitives.Norm<double>(wave);
            TensorPrimitives.Multiply(wave, norm > LeastNewShare * Math.Sqrt(length) ? 1 / norm : 0, wave);
            basis.Add(wave);

            // Summation by parts moves the difference from the signal to the weights.
            var weights = Enumerable.Range(0, shape.Samples).Select(t =>
                options.Difference ? wave.ElementAtOrDefault(t - 1) - wave.ElementAtOrDefault(t) : wave[t]);
            yield return [.. weights.Select(weight => (float)(weight / Math.Sqrt(length)))];
        }
    }

    private T LargestEigenvalue<T>(ReadOnlySpan<T> rows)
        where T : unmanaged, IPack<T>
    {
        using Rented<T> gram = new(order * order), leading = new(order * order);
        RowProducts.All(rows, order, rows, order, covariance.Order, covariance.Order, gram.Span);
        SquareMatrix.AddToDiagonal(gram.Span, order, T.Of(Tiny));
        gram.Span.CopyTo(leading.Span);
        for (var step = 0; step < Squarings; step++)
        {
            PackMath.Scale(leading.Span, T.Of(1) / SquareMatrix.Trace<T>(leading.Span, order));
            SquareMatrix.Multiply(leading.Span, leading.Span, order);
        }

        return PackMath.Dot<T>(gram.Span, leading.Span) / SquareMatrix.Trace<T>(leading.Span, order);
    }
}
