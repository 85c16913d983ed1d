namespace EegMl.AutoML;

/// <summary>One test set. One search gives both the test score and the saved model.</summary>
internal sealed class HoldOutProtocol(TestSplit split) : Protocol(split)
{
    public override int? SearchOfFirstFold => 0;

    public override WindowTable Unseen => Fold.TestWindows;

    private TestFold Fold => Split.Folds[0];

    public override WindowTable Training(int search) => Fold.Table.Take(Fold.Training);

    public override void Test(SearchResult saved, IRunSteps run) => run.Score(saved, Fold);
}
