namespace EegMl.AutoML;

/// <summary>The winner under the usual protocol of papers: all windows pooled, and a fifth of them held out at random. Nothing depends on it.</summary>
internal static class LeakageAudit
{
    /// <summary>Null where no class has windows enough to hold one out.</summary>
    public static double? Score(Trial winner, Exporter exporter, Workbench bench, WindowTable? test)
    {
        var table = test is null ? bench.Training : bench.Training.Join(test);
        var classes = table.ClassesAmong(bench.Training.Classes);
        int[] known = [.. table.Indices.Where(row => classes[row] >= 0)];
        int[] held = [.. Partition.Of(table, known, SplitKind.Random, bench.Settings).HeldOut(0, 5).Order()];
        if (held.Length == 0)
        {
            return null;
        }

        var probabilities = exporter.Fit(winner, new Fitting(table, [.. known.Except(held)], null, SplitKind.Random)).Probabilities(bench, table, held);
        return Accuracy.Balanced(held.Select((row, i) => (classes[row], Accuracy.Best(probabilities.Row(i)))));
    }
}
