using EegMl.Core;
using MathNet.Numerics;

namespace EegMl.Features;

/// <summary>Chooses columns by one-way analysis of variance.</summary>
internal static class Anova
{
    /// <summary>
    /// The columns that differ between the classes and, if <paramref name="pairwise"/>, within two thirds of the pairs
    /// of classes. Of each run of <paramref name="block"/> columns at least the best is kept, so that no electrode or
    /// band vanishes.
    /// </summary>
    public static int[] Select(Matrix rows, Labels labels, double significance, bool pairwise, int block)
    {
        var counts = labels.Counts();
        var critical = pairwise
            ? counts.Distinct().SelectMany(a => counts.Distinct().Select(b => a + b - 2))
                .Where(freedom => freedom > 0).Distinct()
                .ToDictionary(freedom => freedom, freedom => CriticalRatio(freedom, significance))
            : null;
        var ratios = new double[rows.Columns];
        var kept = new bool[rows.Columns];
        Workers.For(rows.Columns, column =>
        {
            var groups = Summarize(rows, column, labels);
            var (ratio, probability) = Test(groups);
            ratios[column] = ratio;
            kept[column] = probability < significance && (critical is null || SeparatesMostPairs(groups, critical));
        });
        return [.. Enumerable.Range(0, rows.Columns).Chunk(block)
            .SelectMany(columns =>
                columns.Where(column => kept[column]).DefaultIfEmpty(columns.MaxBy(column => ratios[column])))];
    }

    /// <summary>The F ratio of one column, and the probability of one as great if the classes were alike.</summary>
    private static (double Ratio, double Probability) Test(Group[] groups)
    {
        var count = groups.Sum(group => group.Count);
        var mean = groups.Sum(group => group.Count * group.Mean) / count;
        var between = groups.Sum(group => group.Count * (group.Mean - mean) * (group.Mean - mean));
        var betweenFreedom = groups.Length - 1;
        var withinFreedom = count - groups.Length;
        if (betweenFreedom < 1 || withinFreedom < 1 || groups.All(group => group.Mean == groups[0].Mean))
        {
            return (0, 1);
        }

        var ratio = between / betweenFreedom / (groups.Sum(group => group.Squares) / withinFreedom);
        return (ratio, Tail(ratio, betweenFreedom, withinFreedom));
    }

    private static bool SeparatesMostPairs(Group[] groups, Dictionary<int, double> critical)
    {
        var separated = 0L;
        for (var i = 0; i < groups.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (a, b) = (groups[i], groups[j]);
                var freedom = a.Count + b.Count - 2;
                var between = (a.Mean - b.Mean) * (a.Mean - b.Mean) * a.Count * b.Count / (a.Count + b.Count);
                separated += freedom > 0 && between * freedom > critical[freedom] * (a.Squares + b.Squares) ? 1 : 0;
            }
        }

        // Two thirds of the n (n − 1) / 2 pairs.
        return 3 * separated >= (long)groups.Length * (groups.Length - 1);
    }

    /// <summary>The upper tail of the F distribution with these degrees of freedom.</summary>
    private static double Tail(double ratio, int between, int within) =>
        SpecialFunctions.BetaRegularized(within / 2.0, between / 2.0, within / (within + (between * ratio)));

    /// <summary>
    /// The F ratio from which two classes differ significantly, found by bisection of its logarithm. Math.NET's
    /// quantile searches a fixed range, which few rows or a strict level exceed.
    /// </summary>
    private static double CriticalRatio(int freedom, double significance)
    {
        var (low, high) = (-50.0, 200.0);
        while (high - low > 1e-9)
        {
            var middle = (low + high) / 2;
            (low, high) = Tail(Math.Exp(middle), 1, freedom) > significance ? (middle, high) : (low, middle);
        }

        return Math.Exp(high);
    }

    private static Group[] Summarize(Matrix rows, int column, Labels labels)
    {
        var groups = new Group[labels.ClassCount];
        for (var row = 0; row < rows.Rows; row++)
        {
            ref var group = ref groups[labels.Classes[row]];
            var away = rows[row, column] - group.Mean;
            var mean = group.Mean + (away / (group.Count + 1));
            group = new Group(group.Count + 1, mean, group.Squares + (away * (rows[row, column] - mean)));
        }

        return Array.FindAll(groups, group => group.Count > 0);
    }

    /// <summary>One class in one column, with its sum of squared deviations.</summary>
    private readonly record struct Group(int Count, double Mean, double Squares);
}
