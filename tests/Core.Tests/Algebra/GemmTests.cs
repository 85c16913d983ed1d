using System.Numerics;
using System.Runtime.Intrinsics;

namespace EegMl.Core.Tests;

public class GemmTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(0, 3, 2)]
    [InlineData(3, 0, 2)]
    [InlineData(5, 1, 33)]
    [InlineData(7, 300, 1)]
    [InlineData(12, 64, 64)]
    [InlineData(53, 261, 391)]
    public void Both_vector_widths_match_the_plain_loops_in_every_orientation(int rows, int depth, int columns)
    {
        var (a, b) = (Naive.Random(rows, depth), Naive.Random(depth, columns, seed: 2));
        var expected = Naive.Multiply(a, b);
        var (turnedA, turnedB) = (MatrixSpan.TransposeOf(a).ToMatrix(), MatrixSpan.TransposeOf(b).ToMatrix());
        for (var orientation = 0; orientation < 4; orientation++)
        {
            var left = orientation % 2 == 0 ? a : MatrixSpan.TransposeOf(turnedA);
            var right = orientation < 2 ? b : MatrixSpan.TransposeOf(turnedB);
            var (wide, portable) = (new Matrix(rows, columns), new Matrix(rows, columns));
            BlockedProduct<WideLanes, Vector512<float>>.Add(wide, left, right, 1, upper: false);
            BlockedProduct<PortableLanes, Vector<float>>.Add(portable, left, right, 1, upper: false);
            Naive.AssertClose(expected, wide);
            Naive.AssertClose(expected, portable);
        }
    }

    [Fact]
    public void A_product_into_a_block_leaves_the_rest_alone()
    {
        var (a, b, whole) = (Naive.Random(7, 9), Naive.Random(9, 35), Naive.Random(10, 40));
        var (expected, product) = (Naive.Random(10, 40), Naive.Multiply(a, b));
        for (var i = 0; i < product.Data.Length; i++)
        {
            expected[2 + (i / 35), 3 + (i % 35)] -= 2 * product.Data[i];
        }

        Gemm.Add(((MatrixSpan)whole).Block(2, 3, 7, 35), a, b, -2);
        Naive.AssertClose(expected, whole);
    }

    [Fact]
    public void Symmetric_products_are_right_and_the_same_on_any_number_of_threads()
    {
        var a = Naive.Random(45, 430);
        var results = new[] { 1, 5 }.Select(threads =>
        {
            using var limit = Workers.Use(threads, default);
            return Gemm.Scatter(a);
        }).ToList();
        Assert.Equal(results[0].Data, results[1].Data);
        Naive.AssertClose(Naive.Multiply(MatrixSpan.TransposeOf(a), a), results[0]);
        Naive.AssertClose(Naive.Multiply(a, MatrixSpan.TransposeOf(a)), Gemm.Gram(a));
    }

    [Fact]
    public void Small_products_add_in_place_and_allocate_nothing()
    {
        var (a, b, c) = (Naive.Random(8, 20), Naive.Random(8, 20, seed: 2), new Matrix(8, 8));
        Gemm.Add(c, a, MatrixSpan.TransposeOf(b), 0.5f);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Gemm.Add(c, a, MatrixSpan.TransposeOf(b), 0.5f);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Naive.AssertClose(Naive.Multiply(a, MatrixSpan.TransposeOf(b)), c);
    }

    [Fact]
    public void Shapes_that_do_not_fit_are_refused()
    {
        Assert.Throws<ArgumentException>(() => Gemm.Multiply(new Matrix(2, 3), new Matrix(2, 3)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Gemm.Multiply(new MatrixSpan(new float[5], 2, 3), new Matrix(3, 2)));
    }
}
