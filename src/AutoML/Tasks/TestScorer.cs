namespace EegMl.AutoML;

/// <summary>Gathers what a model says of each test fold, and turns that into scores.</summary>
internal abstract class TestScorer(int seed)
{
    private readonly List<TestPrediction> predictions = [];

    public IReadOnlyList<TestPrediction> Predictions => predictions;

    /// <summary>How many folds it has been given.</summary>
    public int Folds { get; private set; }

    public void Add(FittedModel model, PipelineFitter fitter, TestFold fold)
    {
        predictions.AddRange(Predict(model, fitter, fold));
        Folds++;
    }

    /// <summary>The scores of single windows.</summary>
    public virtual TestScores Headline() => TestScoring.Headline(predictions, seed);

    /// <summary>
    /// The scores by which two models are compared, person by person or fold by fold. Higher is better.
    /// </summary>
    public virtual TestScores ForPairing(TestScores headline) => headline;

    /// <summary>Writes whatever the task keeps beside the predictions, and returns all scores.</summary>
    public virtual TestScores Finish(RunFolder folder, Corpus corpus) =>
        Headline() with { Pooled = [.. TestScoring.Pooled(predictions, corpus.Windows.Shape)] };

    protected abstract IEnumerable<TestPrediction> Predict(FittedModel model, PipelineFitter fitter, TestFold fold);
}
