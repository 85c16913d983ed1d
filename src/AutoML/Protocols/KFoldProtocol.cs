using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Nested cross-validation: each fold has its own search, so that the choice of pipeline is tested too. The saved
/// model has a further search, on all the data.
/// </summary>
internal sealed class KFoldProtocol(TestSplit split) : Protocol(split)
{
    public override int Searches => Split.Folds.Count + 1;

    public override int? SearchOfFirstFold => 1;

    public override WindowTable Training(int search) =>
        search == 0 ? Split.Folds[0].Table : Split.Folds[0].Table.Take(Split.Folds[search - 1].Training);

    public override void Test(SearchResult saved, IRunSteps run)
    {
        using var limits = Workers.Use(Workers.Threads, run.Cancellation);
        foreach (var fold in Split.Folds)
        {
            run.Log.Activity($"test fold {fold.Number} of {Split.Folds.Count}");
            run.Score(run.Search(fold.Number), fold);
        }
    }
}
