using EegMl.Core;
using EegMl.Features;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>
/// Features of every window of a data set, for use elsewhere. With <c>--test</c>, they are fitted on the other
/// recordings alone.
/// </summary>
internal sealed class FeatureTable : IDisposable
{
    // A batch stays small in memory, and has rows enough for the threads of a large machine.
    private const int BatchValues = 1 << 18;
    private const int LeastBatchRows = 128;

    private readonly Corpus corpus;
    private readonly FeatureStore store;
    private readonly FeatureBlock[] blocks;

    /// <summary>
    /// Where groups are re-centred: the training windows, and then the test windows, which have means of their own.
    /// </summary>
    private readonly WindowTable? sides;

    public FeatureTable(ExperimentSettings settings, Action<string> note)
    {
        Feature[] features = [.. settings.Features.SelectMany(text => StageText.Split(text, '+'))
            .Select(text => StageText.Parse(text, FeatureRegistry.Known, "feature").Stage)];
        var preprocessing = Filters.Given(settings);
        if (features.Length == 0)
        {
            throw new BadInputException(
                "Name the features to write with --features. "
                + $"Choose from {string.Join(", ", FeatureRegistry.Known.Select(feature => feature.Name))}.");
        }

        var dataset = Corpus.Open(settings, settings.ReadOptions.InPieces());
        corpus = new Corpus(dataset, settings, note, needsTarget: features.Any(feature => feature.UsesLabels));
        var isTest = settings.Test is null ? _ => false : Selection.Parse(settings.Test, corpus.Dataset, "--test");
        var training = corpus.Windows.Take(
            corpus.Windows.Indices.Where(row => !isTest(corpus.Windows.Rows[row].Source.Entry)));
        if (training.Count == 0)
        {
            throw new BadInputException(
                $"--test {settings.Test} leaves no windows of {settings.Data} to fit the features on.");
        }

        if (settings.Test is null && features.FirstOrDefault(feature => feature.UsesLabels) is { } supervised)
        {
            note(
                $"{supervised.Name} is fitted on the labels of all these windows, "
                + "so a score on them would be too good. "
                + "Give --test to keep some out of the fit.");
        }

        store = new FeatureStore(training, corpus.Cache, new CostModel(training.Shape, training.Classes.Count))
        {
            Groups = settings.Adapt.Count > 0 ? Grouping.Checked(settings.Adapt, corpus, "--adapt") : null,
        };
        sides = store.Groups is null ? null : Sides(training, settings, isTest, note);
        var filter = DesignedFilter.Of(preprocessing, training.Shape);
        note(filter.Preprocessor.Description);
        blocks = Array.ConvertAll(features, feature =>
        {
            var fitted = feature.Fit(store.Windows(filter, training), feature.UsesLabels ? training.Labels : null);
            return new FeatureBlock(filter, feature, fitted);
        });
    }

    /// <summary>The text columns that follow <c>path</c> and <c>start</c>.</summary>
    public IReadOnlyList<string> LabelNames =>
    [
        .. corpus.Dataset.Columns.Except(["path", "start", "event"]),
        .. corpus.Plan.Events.Count > 0 ? ["event"] : Array.Empty<string>(),
    ];

    public IReadOnlyList<string> SlotNames => FittedPipeline.SlotNames(blocks);

    public Dataset Dataset => corpus.Dataset;

    public int Count => corpus.Windows.Count;

    /// <summary>
    /// The windows a batch at a time, so that the whole table is in memory only where it is re-centred.
    /// </summary>
    public IEnumerable<(WindowTable Windows, Matrix Values)> Batches()
    {
        using var step = WorkStep.Begin("Writing features", Count);
        var most = Math.Max(LeastBatchRows, BatchValues / SlotNames.Count);
        var places = sides?.Indices.ToDictionary<int, WindowRow>(
            row => sides.Rows[row], ReferenceEqualityComparer.Instance);
        foreach (var recordings in corpus.Windows.Batches().Select(corpus.Windows.Take))
        {
            var filtered = sides is null ? store.Windows(blocks[0].Filter, recordings) : null;
            foreach (var rows in recordings.Indices.Chunk(most))
            {
                var batch = recordings.Take(rows);
                yield return (batch, filtered is null
                    ? store.Gather(blocks, sides!, [.. batch.Rows.Select(row => places![row])])
                    : Matrix.JoinColumns([.. blocks.Select(block => block.Fitted.Transform(filtered.Take(rows)))]));
                step?.Advance(rows.Length);
            }
        }
    }

    public static string? Label(WindowRow row, string name) =>
        name == "event" ? row.Event : row.Source.Entry.Labels.GetValueOrDefault(name);

    public void Dispose() => corpus.Dispose();

    private WindowTable Sides(
        WindowTable training, ExperimentSettings settings, Func<RecordingEntry, bool> isTest, Action<string> note)
    {
        var rows = corpus.Windows.Indices.ToLookup(row => isTest(corpus.Windows.Rows[row].Source.Entry));
        var fold = new TestFold(1, corpus.Windows, [.. rows[false]], [.. rows[true]]);
        if (settings.HasTarget)
        {
            AdaptationRules.Check(settings);
            AdaptationRules.Check(corpus, [fold], settings, note);
        }

        note($"Each {string.Join(" and ", settings.Adapt)} is re-centred on its own windows, which erases whatever "
            + "is the same in all of them.");
        return fold.Test.Length == 0 ? training : training.Join(fold.TestWindows);
    }
}
