namespace EegMl.AutoML;

/// <summary>The winner under the usual protocol of papers: all windows pooled, and a fifth of them held out at random. Nothing depends on it.</summary>
internal static class RandomSplitAudit
{
    /// <summary>Null where no class has windows enough to hold one out.</summary>
    public static double? Score(Trial winner, Exporter exporter, PipelineFitter fitter, WindowTable? test)
    {
        var table = test is null ? fitter.Training : fitter.Training.Join(test);
        var classes = table.ClassesAmong(fitter.Training.Classes);
        int[] known = [.. table.Indices.Where(row => classes[row] >= 0)];
        int[] held = [.. Partition.Of(table, known, SplitKind.Random, fitter.Settings).HeldOut(0, 5).Order()];
        if (held.Length == 0)
        {
            return null;
        }

        var probabilities = exporter.Fit(winner, new FitScope(table, [.. known.Except(held)], null, SplitKind.Random)).Probabilities(fitter, table, held);
        return Accuracy.Balanced(held.Select((row, i) => (classes[row], Accuracy.Best(probabilities.Row(i)))));
    }
}
