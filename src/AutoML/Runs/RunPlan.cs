namespace EegMl.AutoML;

/// <summary>The data of a run and their split, from which each search gets its training windows and nothing else.</summary>
internal sealed class RunPlan : IDisposable
{
    public RunPlan(ExperimentSettings settings, StageCatalog catalog, Action<string> note)
    {
        (Settings, Catalog) = (settings, catalog);
        SearchSpace.CheckNames(settings, catalog);
        Corpus = new Corpus(settings, note);
        Split = TestSplit.Of(Corpus, settings, note);
        Verification = settings.Enroll is null ? null : new VerificationScorer(this, Enrols, note);
    }

    public ExperimentSettings Settings { get; }

    public StageCatalog Catalog { get; }

    public Corpus Corpus { get; }

    public TestSplit Split { get; }

    /// <summary>Null without <c>--enroll</c>.</summary>
    public VerificationScorer? Verification { get; }

    private Func<Signals.RecordingEntry, bool> Enrols => Selection.Parse(Settings.Enroll!, Corpus.Dataset, "--enroll");

    /// <summary>Whether one search gives both the test score and the saved model. With folds, the saved model has its own search, on all the data.</summary>
    public bool IsHoldOut => Split.Folds.Count == 1;

    public bool IsRotation => Rotation.Includes(Split.Kind);

    /// <summary>The fitter of a search: 0 for the saved model, and from 1 for each test fold.</summary>
    public PipelineFitter Fitter(int search)
    {
        var training = search == 0 && !IsHoldOut ? Corpus.Windows : Corpus.Windows.Take(Split.Folds[Math.Max(0, search - 1)].Training);
        var named = Settings.Validate is null ? null : Selection.Parse(Settings.Validate, Corpus.Dataset, "--validate");

        // In a rotation every window is tested, so none may choose among pipelines.
        var (kind, settings) = IsRotation ? (SplitKind.Block, Settings with { Pipelines = [Settings.Pipelines[0]] }) : (Split.Kind, Settings);
        return new PipelineFitter(training, ValidationSplit.Of(training, kind, settings, named), settings, Corpus.Cache);
    }

    public Objective Objective(PipelineFitter fitter) => Settings.Enroll is null ? new ClassificationObjective(fitter) : new VerificationObjective(fitter, Enrols);

    /// <summary>The test windows of a fold, from 1.</summary>
    public WindowTable Test(int fold) => Corpus.Windows.Take(Split.Folds[fold - 1].Validation);

    public Exporter Exporter(PipelineFitter fitter) => new(fitter, Catalog, Corpus.Plan);

    public void Dispose() => Corpus.Dispose();
}
