namespace EegMl.AutoML;

/// <summary>Says, before the search, whether the class can be guessed without looking at the signal.</summary>
internal sealed class ConfoundAudit(ExperimentSettings settings) : Audit
{
    private IReadOnlyList<Confound> found = [];

    public override string Name => "the search for confounds";

    public override bool IsQuick => true;

    /// <summary>The confounds among the recordings of a table, the strongest first.</summary>
    public static IReadOnlyList<Confound> Find(WindowTable table, SplitKind split, ExperimentSettings settings)
    {
        var recordings = table.Rows.GroupBy(row => row.Source, row => row.Class).ToList();
        var labelled = recordings.ConvertAll(own =>
            new RecordingClasses(own.Key.Subject, Sitting(own.Key), own.CountBy(name => name).ToDictionary()));
        var candidates = ConfoundCandidates.Of(recordings.ConvertAll(own => own.Key), settings);
        return ConfoundTest.Find(new ConfoundDesign(labelled, settings.IsIdentity, split), candidates, settings.Seed);

        // That a person's recordings of one day share their date and their set-up is no confound of identity.
        string Sitting(Source source) => settings.IsIdentity
            ? FormattableString.Invariant($"{source.Session} {ConfoundCandidates.Day(source)}")
            : source.Session;
    }

    public override void BeforeSearch(Corpus corpus, Protocol protocol, Action<string> note)
    {
        found = Find(corpus.Windows, protocol.Split.Kind, settings);
        foreach (var confound in found)
        {
            note(confound.Note);
        }
    }

    public override RunResult AfterTest(FinishedRun run, RunResult result) => result with { Confounds = found };
}
