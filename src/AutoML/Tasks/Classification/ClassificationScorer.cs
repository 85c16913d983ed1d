namespace EegMl.AutoML;

/// <summary>Takes the model's most probable class for each test window.</summary>
internal sealed class ClassificationScorer(ExperimentSettings settings) : TestScorer(settings.Seed)
{
    public override TestScores Headline() => settings.Metric == SearchMetric.Auc
        ? base.Headline() with { AucInterval = RocArea.IntervalOf(Predictions, settings.Seed) }
        : base.Headline();

    public override TestScores Finish(RunFolder folder, Corpus corpus) => base.Finish(folder, corpus) with
    {
        ByPerson = PersonalTarget.Holds(corpus.Windows, settings) ? PersonScoring.Of(Predictions) : null,
    };

    protected override IEnumerable<TestPrediction> Predict(FittedModel model, PipelineFitter fitter, TestFold fold)
    {
        // In a rotation the fitter holds all windows, and has their features already.
        var probabilities = fitter.Training == fold.Table
            ? model.Probabilities(fitter, fold.Table, fold.Test)
            : model.Probabilities(fitter, fold.TestWindows, [.. fold.TestWindows.Indices]);
        return TestPrediction.Of(fold.TestWindows, fold.Number, fitter.Training.Classes, probabilities);
    }
}
