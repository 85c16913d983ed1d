using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// Solves a problem whose kernel matrix is too large to cache, some thousand rows at a time (Joachims, 1999).
/// Half of a round's rows are those furthest from optimal. The last round's rows on the margin come next.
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
            var free = set.Where(row => problem.CanRise(row) && problem.CanFall(row));
            var byPriority = worst.Take(setRows / 2).Concat(free).Concat(worst).Concat(Enumerable.Range(0, rows.Rows));
            set = [.. byPriority.Distinct().Take(setRows)];
            var part = Restrict(problem, set);
            Smo.Solve(part, kernel.Among(rows.TakeRows(set)), Math.Max(DualProblem.Tolerance / 2, violation / 10));
            var changed = set.Zip(part.Coefficients).Where(row => row.Second != problem.Coefficients[row.First]);
            foreach (var moved in changed.Chunk(BatchRows))
            {
                var block = kernel.Between(rows.TakeRows([.. moved.Select(row => row.First)]), rows, lengths);
                foreach (var (i, (row, coefficient)) in moved.Index())
                {
                    var fall = (float)(problem.Coefficients[row] - coefficient);
                    TensorPrimitives.MultiplyAdd(block.Row(i), fall, problem.Gradient, problem.Gradient);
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
            part.Coefficients[i] = whole.Coefficients[row];
            part.Gradient[i] = whole.Gradient[row];
            part.Lower[i] = whole.Lower[row];
            part.Upper[i] = whole.Upper[row];
        }

        return part;
    }
}
