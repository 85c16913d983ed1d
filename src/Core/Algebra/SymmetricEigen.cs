using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EegMl.Core;

/// <summary>
/// The eigenvalues and eigenvectors of a symmetric matrix: Householder reduction, then QR steps with Wilkinson's shift
/// (Golub and Van Loan, 8.3). The vectors are kept as rows, so that every inner loop is vectorised. From 64 rows up
/// that makes it two to three times as fast as Math.NET's: see the algebra benchmark.
/// </summary>
/// <param name="Values">From the largest to the smallest.</param>
/// <param name="Vectors">Row-major; row i is the unit vector of value i.</param>
internal sealed record SymmetricEigen(double[] Values, double[] Vectors)
{
    // The spacing of doubles at 1, rounded up.
    private const double Precision = 2.3e-16;

    // The square of a shorter vector's length would underflow.
    private const double LeastNorm = 1e-150;

    public ReadOnlySpan<double> Vector(int index) => Vectors.AsSpan(index * Values.Length, Values.Length);

    public static SymmetricEigen Of(Matrix symmetric) =>
        Of(Array.ConvertAll(symmetric.Data, value => (double)value), symmetric.Rows);

    public static SymmetricEigen Of(ReadOnlySpan<double> symmetric, int size)
    {
        var diagonal = new double[size];
        var offDiagonal = new double[size];
        var vectors = Tridiagonalize(symmetric[..(size * size)].ToArray(), size, diagonal, offDiagonal);
        var largest = size == 0 ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude<double>(diagonal));
        var negligible = size == 0 ? 0 : Precision * (largest + TensorPrimitives.Norm<double>(offDiagonal));
        if (!double.IsFinite(negligible))
        {
            throw new ArithmeticException("A matrix with values that are not finite has no eigenvalues.");
        }

        for (var last = size - 1; last > 0;)
        {
            var first = last;
            while (first > 0 && Math.Abs(offDiagonal[first - 1]) > negligible)
            {
                first--;
            }

            if (first == last)
            {
                last--;
            }
            else
            {
                Step(diagonal, offDiagonal, vectors, first, last);
            }
        }

        var order = Enumerable.Range(0, size).OrderByDescending(i => diagonal[i]).ToArray();
        var sorted = new double[size * size];
        for (var i = 0; i < size; i++)
        {
            Array.Copy(vectors, order[i] * size, sorted, i * size, size);
        }

        return new SymmetricEigen(Array.ConvertAll(order, i => diagonal[i]), sorted);
    }

    private static double[] Tridiagonalize(double[] a, int size, double[] diagonal, double[] offDiagonal)
    {
        var basis = new double[size * size];
        var work = new double[size];
        for (var i = 0; i < size; i++)
        {
            // The row's tail becomes v, of length √2, for the reflection I − v·vᵀ.
            var v = Tail(a, i, i);
            var norm = v.IsEmpty ? 0 : TensorPrimitives.Norm<double>(v);
            diagonal[i] = a[(i * size) + i];
            basis[(i * size) + i] = 1;
            if (norm < LeastNorm)
            {
                v.Clear();
                continue;
            }

            offDiagonal[i] = -Math.CopySign(norm, v[0]);
            v[0] -= offDiagonal[i];
            TensorPrimitives.Divide(v, Math.Sqrt(norm * Math.Abs(v[0])), v);
            var w = work.AsSpan(0, v.Length);
            for (var j = 0; j < v.Length; j++)
            {
                w[j] = TensorPrimitives.Dot<double>(Tail(a, i + 1 + j, i), v);
            }

            TensorPrimitives.MultiplyAdd(v, -TensorPrimitives.Dot<double>(w, v) / 2, w, w);
            for (var j = 0; j < v.Length; j++)
            {
                var row = Tail(a, i + 1 + j, i);
                TensorPrimitives.MultiplyAdd(w, -v[j], row, row);
                TensorPrimitives.MultiplyAdd(v, -w[j], row, row);
            }
        }

        for (var i = size - 2; i >= 0; i--)
        {
            for (var j = i + 1; j < size; j++)
            {
                var row = Tail(basis, j, i);
                TensorPrimitives.MultiplyAdd(
                    Tail(a, i, i), -TensorPrimitives.Dot<double>(row, Tail(a, i, i)), row, row);
            }
        }

        return basis;

        Span<double> Tail(double[] matrix, int row, int after) =>
            matrix.AsSpan((row * size) + after + 1, size - after - 1);
    }

    private static void Step(double[] diagonal, double[] offDiagonal, double[] vectors, int first, int last)
    {
        var size = diagonal.Length;
        var half = (diagonal[last - 1] - diagonal[last]) / 2;
        var corner = offDiagonal[last - 1];
        var root = Math.Sqrt((half * half) + (corner * corner));
        var shift = diagonal[last] - (corner * corner / (half + Math.CopySign(root, half)));
        var x = diagonal[first] - shift;
        var bulge = offDiagonal[first];
        for (var k = first; k < last; k++)
        {
            var radius = Math.Sqrt((x * x) + (bulge * bulge));
            var (cos, sin) = radius > 0 ? (x / radius, bulge / radius) : (1, 0);
            if (k > first)
            {
                offDiagonal[k - 1] = radius;
            }

            var mixed = ((diagonal[k + 1] - diagonal[k]) * sin) + (2 * cos * offDiagonal[k]);
            diagonal[k] += sin * mixed;
            diagonal[k + 1] -= sin * mixed;
            x = offDiagonal[k] = (cos * mixed) - offDiagonal[k];
            if (k + 1 < last)
            {
                bulge = sin * offDiagonal[k + 1];
                offDiagonal[k + 1] *= cos;
            }

            Rotate(vectors.AsSpan(k * size, size), vectors.AsSpan((k + 1) * size, size), cos, sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rotate(Span<double> x, Span<double> y, double cos, double sin)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            var p = new Vector<double>(x[i..]);
            var q = new Vector<double>(y[i..]);
            ((p * cos) + (q * sin)).CopyTo(x[i..]);
            ((q * cos) - (p * sin)).CopyTo(y[i..]);
        }

        for (; i < x.Length; i++)
        {
            (x[i], y[i]) = ((x[i] * cos) + (y[i] * sin), (y[i] * cos) - (x[i] * sin));
        }
    }
}
