using System.Numerics;
using EegMl.Core;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.LinearAlgebra;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

/// <summary>The numerical building blocks, against plain double-precision mathematics.</summary>
public class KernelMathTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(61)]
    [InlineData(160)]
    [InlineData(174)]
    [InlineData(250)]
    [InlineData(2048)]
    public void The_fft_is_right_for_any_length(int length)
    {
        var samples = Rows(Shape(1, samples: 2 * length), 1).Data;
        var expected = samples.Chunk(2).Select(pair => new Complex(pair[0], pair[1])).ToArray();
        Fourier.Forward(expected, FourierOptions.Matlab);
        Span<PortablePack> values = samples.Select(PortablePack.Of).ToArray(), spare = new PortablePack[2 * length];

        new PackFft(length).Forward(ref values, ref spare);

        AssertClose([.. expected.SelectMany(value => new[] { (float)value.Real, (float)value.Imaginary })], FirstLane(values), 1e-6 * Math.Max(length, 10));
    }

    [Theory]
    [InlineData(1, 1, 1e-4)]
    [InlineData(2, 1e3, 1e-4)]
    [InlineData(7, 1, 1e-4)]
    [InlineData(33, 1e2, 1e-4)]
    [InlineData(64, 1e5, 2e-3)]
    public void The_matrix_logarithm_matches_the_eigenvalues_in_kernel_and_graph(int order, double condition, double tolerance)
    {
        var basis = Matrix<double>.Build.Random(order, order, seed: 1).QR().Q;
        var (matrix, logarithm) = (WithEigenvalues(value => value), WithEigenvalues(Math.Log));
        var (entries, computed) = (Triangle.Entries(order).ToArray(), new PortablePack[Triangle.Size(order)]);
        var square = WindowSet.Of(Shape(order, samples: order), new Core.Matrix(1, order * order, matrix));

        MatrixLogarithm.Compute<PortablePack>(entries.Select(at => PortablePack.Of(matrix[(at.Row * order) + at.Column])).ToArray(), order, computed);
        var graph = RunGraph(square, value => MatrixLogarithm.Write(value.Reshape(0, 1, order, order).ToDouble(), order).ToSingle(), order * order);

        AssertClose([.. entries.Select(at => logarithm[(at.Row * order) + at.Column])], FirstLane(computed), tolerance, "kernel");
        AssertClose(logarithm, graph.Data, tolerance, "graph");

        float[] WithEigenvalues(Func<double, double> function)
        {
            var diagonal = Matrix<double>.Build.DenseDiagonal(order, order, i => function(300 * Math.Pow(condition, -i / Math.Max(1.0, order - 1))));
            return (basis * diagonal * basis.Transpose()).ToSingle().ToRowMajorArray();
        }
    }

    [Fact]
    public void The_filter_bank_puts_a_rhythm_in_its_band_and_keeps_strong_slow_waves_out_of_high_ones()
    {
        var shape = Shape(2);
        float[] samples = [.. Wave(1.7, 1000), .. Wave(20.3, 10)];

        var bank = BandCovariance.Of(new Covariance(), shape, null, 0)
            .Run(WindowSet.Of(shape, new Core.Matrix(1, shape.Size, samples))).Data.Chunk(3).ToArray();

        Assert.Equal(10 * 10 / 2.0, bank[3][2], 1.5);
        Assert.InRange(bank[4][0] / bank[0][0], 0, 1e-5);
        Assert.InRange(bank[5][0] / bank[0][0], 0, 1e-5);

        IEnumerable<float> Wave(double hz, double size) => Enumerable.Range(0, shape.Samples).Select(t => (float)(size * Math.Sin(2 * Math.PI * hz * t / 160)));
    }

    [Fact]
    public void Multiclass_csp_finds_each_class_s_own_source_and_ignores_an_absent_class()
    {
        var (shape, random) = (Shape(5), new Random(0));
        var rows = new Core.Matrix(30, shape.Size);
        for (var at = 0; at < rows.Data.Length; at++)
        {
            var (row, channel) = (at / shape.Size, at / shape.Samples % 5);
            rows.Data[at] = ((random.NextSingle() - 0.5f) * (channel == row % 3 ? 30 : 10)) + (channel == 0 ? 0 : 0.8f * rows.Data[at - shape.Samples]);
        }

        var windows = WindowSet.Of(shape, rows);
        var features = new Csp { Components = 3 }.Fit(windows, Alternating(30, 3) with { ClassCount = 4 }).Transform(windows);

        var loudest = Enumerable.Range(0, 30).Select(row => System.Numerics.Tensors.TensorPrimitives.IndexOfMax<float>(features.Row(row))).ToArray();
        Assert.Equal([0, 1, 2], loudest[..3].Order());
        Assert.Equal(loudest[..^3], loudest[3..]);
    }

    private static float[] FirstLane(Span<PortablePack> packs) =>
        [.. System.Runtime.InteropServices.MemoryMarshal.Cast<PortablePack, float>(packs).ToArray().Chunk(PortablePack.Lanes).Select(lanes => lanes[0])];
}
