using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>The pooled covariance RᵀR or, where there are more columns than rows, the smaller R·Rᵀ with the same eigenvalues.</summary>
internal sealed class PooledCovariance
{
    // Rounding moves the eigenvalues by about this share of the largest, so no smaller ridge means anything in single precision.
    private const double Rounding = 5e-7;
    private const double MostShrinkage = 0.999;

    private readonly Residuals residuals;
    private readonly double meanVariance;
    private readonly double squaredNorm;
    private readonly double ledoitWolf;
    private Matrix? product;
    private Matrix? spare;

    public PooledCovariance(Residuals residuals)
    {
        this.residuals = residuals;
        var lengths = new double[residuals.Rows];
        product = Multiply(lengths);
        for (var i = 0; i < product.Rows; i++)
        {
            squaredNorm += (2.0 * TensorPrimitives.SumOfSquares<float>(product.Row(i)[i..])) - Math.Pow(product[i, i], 2);
        }

        var live = Math.Max(1, residuals.Standardizer.Scale.Count(scale => scale > 0));
        var mean = lengths.Sum() / live;
        var (noise, distance) = (lengths.Sum(length => length * length) - (squaredNorm / residuals.Rows), squaredNorm - (live * mean * mean));
        ledoitWolf = distance > Math.Max(noise, 0) ? noise / distance : 1;

        // With no spread inside any class, the nearest mean is all that is left to go by.
        meanVariance = mean > 1e-10 ? mean : 1;
    }

    private bool IsDual => residuals.Columns > residuals.Rows;

    /// <summary>The shrunk covariance, which is good until the next call.</summary>
    /// <param name="shrinkage">Null for the estimate of Ledoit and Wolf (2004).</param>
    /// <param name="last">Whether no call follows, so that the covariance may be overwritten and needs no copy.</param>
    public ShrunkCovariance Shrink(double? shrinkage, bool last)
    {
        var share = Math.Clamp(shrinkage ?? ledoitWolf, 1e-7, MostShrinkage);
        for (var ridge = Math.Max(share * meanVariance, Rounding * Math.Sqrt(squaredNorm)); double.IsFinite(ridge); ridge *= 10)
        {
            var source = product ?? Multiply(new double[residuals.Rows]);
            var work = last ? source : spare ??= Matrix.Uninitialized(source.Rows, source.Rows);
            product = last ? null : source;
            for (var i = 0; i < work.Rows; i++)
            {
                TensorPrimitives.Multiply(source.Row(i)[i..], (float)(1 - share), work.Row(i)[i..]);
                work.Row(i)[..i].Clear();
                work[i, i] += (float)ridge;
            }

            if (IsDual)
            {
                Lift(work);
            }

            if (Cholesky.TryFactor(work) is { } factor)
            {
                return new ShrunkCovariance(residuals, factor, IsDual, 1 - share, ridge, meanVariance);
            }
        }

        throw new BadInputException("The features are too large for single precision. Scale them down or take their logarithm.");
    }

    /// <summary>
    /// A class's residuals add up to nothing, so R·Rᵀ has a zero eigenvalue for each class, where rounding would rival a small ridge.
    /// No solution has a part along those directions, so they can be raised freely.
    /// </summary>
    private void Lift(Matrix gram)
    {
        foreach (var own in residuals.Members)
        {
            var lift = (float)(meanVariance / own.Length);
            for (var i = 0; i < own.Length; i++)
            {
                var row = gram.Row(own[i]);
                foreach (var other in own.AsSpan(i))
                {
                    row[other] += lift;
                }
            }
        }
    }

    private Matrix Multiply(double[] squaredLengths)
    {
        var size = Math.Min(residuals.Rows, residuals.Columns);
        var sum = new Matrix(size, size);
        if (IsDual)
        {
            residuals.ByColumns((block, _) => Add(block, block, 0));
        }
        else
        {
            residuals.ByRows((block, top) => Add(block.Transposed, block, top));
        }

        return sum;

        void Add(MatrixSpan factor, MatrixSpan block, int top)
        {
            Gemm.Add(sum, factor, factor.Transposed, upper: true);
            for (var row = 0; row < block.Rows; row++)
            {
                squaredLengths[top + row] += TensorPrimitives.SumOfSquares<float>(block.Row(row));
            }
        }
    }
}
