using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// The winner under the usual protocol of papers: all windows pooled, and a fifth held out at random.
/// </summary>
internal sealed class RandomSplitAudit : Audit
{
    private const int Parts = 5;

    public override string Name => "the leakage audit";

    public override bool IsQuick => true;

    public override int Refits => 1;

    public override RunResult AfterTest(FinishedRun run, RunResult result)
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        var fitter = run.Saved.Fitter;
        var table = run.Protocol.Unseen is { } test ? fitter.Training.Join(test) : fitter.Training;
        var classes = table.ClassesAmong(fitter.Training.Classes);
        int[] known = [.. table.Indices.Where(row => classes[row] >= 0)];
        int[] held = [.. Partition.Of(table, known, SplitKind.Random, fitter.Settings).HeldOut(0, Parts).Order()];
        if (held.Length == 0)
        {
            return result;
        }

        var scope = new FitScope(table, [.. known.Except(held)], null, SplitKind.Random);
        var probabilities = fitter.Refit(run.Saved.Model.Trial, scope).Probabilities(fitter, table, held);
        var pairs = held.Select((row, i) => (classes[row], Accuracy.Best(probabilities.Row(i))));
        return result with { RandomSplitBalancedAccuracy = Accuracy.Balanced(pairs) };
    }
}
