using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// Solves a problem whose kernel matrix is too large to cache, some thousand rows at a time (Joachims, 1999).
/// Each round keeps half of the last one's rows and adds those that are furthest from optimal.
/// </summary>
internal static class WorkingSets
{
    private const int MostRoundsPerSet = 40;
    private const int BatchRows = 480;

    public static void Solve(DualProblem problem, Matrix rows, KernelFunction kernel, int setRows)
    {
        var lengths = KernelFunction.SquaredLengths(rows);
        int[] set = [];
        for (var round = 0; round < MostRoundsPerSet * rows.Rows / setRows; round++)
        {
            var rising = Enumerable.Range(0, rows.Rows).Where(problem.CanRise)
                .OrderByDescending(row => problem.Gradient[row]).ToList();
            var falling = Enumerable.Range(0, rows.Rows).Where(problem.CanFall)
                .OrderBy(row => problem.Gradient[row]).ToList();
            var violation = problem.Gradient[rising[0]] - problem.Gradient[falling[0]];
            if (violation <= DualProblem.Tolerance)
            {
                return;
            }

            var worst = rising.Index().Concat(falling.Index())
                .OrderBy(ranked => ranked.Index).Select(ranked => ranked.Item).ToList();
            set = [.. worst.Take(setRows / 2)
                .Concat(set.Where(row => problem.CanRise(row) && problem.CanFall(row))).Concat(worst)
                .Concat(Enumerable.Range(0, rows.Rows)).Distinct().Take(setRows)];
            var part = Restrict(problem, set);
            Smo.Solve(part, kernel.Among(rows.TakeRows(set)), Math.Max(DualProblem.Tolerance / 2, violation / 10));
            foreach (var moved in set.Zip(part.Coefficients)
                .Where(row => row.Second != problem.Coefficients[row.First]).Chunk(BatchRows))
            {
                var block = kernel.Between(rows.TakeRows([.. moved.Select(row => row.First)]), rows, lengths);
                foreach (var (i, (row, coefficient)) in moved.Index())
                {
                    TensorPrimitives.MultiplyAdd(
                        block.Row(i), (float)(problem.Coefficients[row] - coefficient),
                        problem.Gradient, problem.Gradient);
                    problem.Coefficients[row] = coefficient;
                }
            }
        }
    }

    private static DualProblem Restrict(DualProblem whole, int[] set)
    {
        var part = new DualProblem(set.Length);
        foreach (var (i, row) in set.Index())
        {
            (part.Coefficients[i], part.Gradient[i]) = (whole.Coefficients[row], whole.Gradient[row]);
            (part.Lower[i], part.Upper[i]) = (whole.Lower[row], whole.Upper[row]);
        }

        return part;
    }
}
