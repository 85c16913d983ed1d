using System.CommandLine;
using EegMl.Core;
using EegMl.Trainers;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace EegMl.Benchmarks;

/// <summary>
/// Our eigendecomposition and optimiser against Math.NET's, in processor time on one thread, on noise.
/// </summary>
internal static class AlgebraBenchmark
{
    private const int LbfgsMemory = 10;

    // Long enough for the process's clock, and for the compiler to have optimised both sides.
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(0.5);

    public static Command Create()
    {
        var command = new Command("algebra", "SymmetricEigen and Lbfgs against Math.NET.");
        command.SetAction(_ =>
        {
            using var oneCore = Workers.Use(1, default);
            Control.UseSingleThread();
            Table.Header("Problem", "Ours, ms", "Math.NET, ms", "Ratio", "Our result", "Math.NET's");
            Array.ForEach([19, 64, 256], Eigen);
            Logistic(rows: 1000, columns: 100, classes: 2);
            Logistic(rows: 1000, columns: 2080, classes: 20);
        });
        return command;
    }

    private static void Eigen(int size)
    {
        var covariance = Gemm.Scatter(Noise(2 * size, size));
        var theirs = CreateMatrix.Dense(size, size, (row, column) => (double)covariance[row, column]);
        Report(
            $"Eigenvectors, {size} × {size}; the largest value",
            () => SymmetricEigen.Of(covariance).Values[0],
            () => theirs.Evd(Symmetricity.Symmetric).EigenValues[size - 1].Real);
    }

    private static void Logistic(int rows, int columns, int classes)
    {
        var learner = new Logistic();
        var features = Noise(rows, columns);
        var labels = new Labels([.. Enumerable.Range(0, rows).Select(row => row % classes)], classes);
        var errors = new Matrix(rows, classes);
        var size = classes * (columns + 1);
        var gradient = new float[size];
        Report($"Logistic regression, {rows} × {columns}, {classes} classes; the loss", Ours, Theirs);

        double Loss(float[] point, float[] slope) => learner.Loss(features, labels, errors, point, slope);

        double Ours() => Loss(Lbfgs.Minimize(size, Loss, learner.Iterations, Trainers.Logistic.Tolerance), gradient);

        double Theirs()
        {
            var best = double.MaxValue;
            var objective = ObjectiveFunction.Gradient(point =>
            {
                var loss = Loss(Array.ConvertAll(point.AsArray(), value => (float)value), gradient);
                best = Math.Min(best, loss);
                return (loss, CreateVector.Dense(Array.ConvertAll(gradient, value => (double)value)));
            });
            try
            {
                new LimitedMemoryBfgsMinimizer(Trainers.Logistic.Tolerance, 1e-8, 1e-8, LbfgsMemory, learner.Iterations)
                    .FindMinimum(objective, CreateVector.Dense<double>(size));
            }
            catch (OptimizationException)
            {
                // It throws at its limit of steps, and where rounding stops its line search. The best point so far
                // counts.
            }

            return best;
        }
    }

    private static void Report(string problem, Func<double> ours, Func<double> theirs)
    {
        // The first round warms both up.
        var rounds =
            Enumerable.Range(0, 3).Select(_ => (Ours: Milliseconds(ours), Theirs: Milliseconds(theirs))).ToList();
        var own = rounds.Min(round => round.Ours);
        var other = rounds.Min(round => round.Theirs);
        Table.Row(problem, $"{own:G3}", $"{other:G3}", $"{other / own:0.0}", $"{ours():G6}", $"{theirs():G6}");
    }

    private static double Milliseconds(Func<double> work)
    {
        var started = Environment.CpuUsage.TotalTime;
        var runs = 0;
        for (; Environment.CpuUsage.TotalTime - started < LeastTime; runs++)
        {
            work();
        }

        return (Environment.CpuUsage.TotalTime - started).TotalMilliseconds / runs;
    }

    private static Matrix Noise(int rows, int columns)
    {
        var random = new Random(0);
        var values = Enumerable.Range(0, rows * columns)
            .Select(_ => (float)MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1));
        return new Matrix(rows, columns, [.. values]);
    }
}
