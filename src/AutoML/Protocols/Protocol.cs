namespace EegMl.AutoML;

/// <summary>
/// Who trains and who tests. Search 0 chooses the model that is saved; a protocol may ask for further searches, which
/// are numbered as their test folds.
/// </summary>
internal abstract class Protocol(TestSplit split)
{
    public TestSplit Split => split;

    /// <summary>How many searches share the run's time.</summary>
    public virtual int Searches => 1;

    /// <summary>The search whose validation folds belong to the first test fold, if there is one.</summary>
    public abstract int? SearchOfFirstFold { get; }

    /// <summary>The windows that the saved model never saw. Null where it is fitted on all.</summary>
    public virtual WindowTable? Unseen => null;

    /// <summary>The kind of split that validation should copy.</summary>
    public virtual SplitKind ValidationKind => split.Kind;

    /// <summary>The protocol that the settings ask for. Refuses a split that leaks, or that cannot be scored.</summary>
    public static Protocol Of(Corpus corpus, ExperimentSettings settings, LearningTask task, Action<string> note)
    {
        AdaptationRules.Check(settings);
        Protocol protocol = settings switch
        {
            _ when settings.Split.IsRotating() =>
                new RotatingProtocol(Rotation.Split(corpus.Windows, settings), settings),
            { Test: not null } => new HoldOutProtocol(TestSplit.Named(corpus, settings, note)),
            { Folds: 1 } => new HoldOutProtocol(TestSplit.Drawn(corpus.Windows, settings, task, note)),
            _ => new KFoldProtocol(TestSplit.Drawn(corpus.Windows, settings, task, note)),
        };
        foreach (var fold in protocol.Split.Folds)
        {
            Duplicates.Check(fold.Table, ("training", fold.Training), ("test", fold.Test));
            task.Check(fold, note);
        }

        AdaptationRules.Check(corpus, protocol.Split.Folds, settings, note);
        return protocol;
    }

    /// <summary>The settings that a search follows.</summary>
    public virtual ExperimentSettings ForSearch(ExperimentSettings settings) => settings;

    /// <summary>All that a search may see.</summary>
    public abstract WindowTable Training(int search);

    /// <summary>The number of windows that will be scored after a search.</summary>
    public int TestWindows(int search) => split.Folds[Math.Max(0, search - 1)].Test.Length;

    /// <summary>Has every test fold scored, once the model of search 0 is saved.</summary>
    public abstract void Test(SearchResult saved, IRunSteps run);
}
