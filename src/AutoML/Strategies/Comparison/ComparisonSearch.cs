using EegMl.Core;
using EegMl.Features;
using EegMl.Trainers;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>The search of a comparison: each feature family, then each network, gets equal time on one core.</summary>
internal sealed class ComparisonSearch
{
    private const double HandcraftedShare = 0.35;

    // For scoring every cell on the test set, and for the winner's model and report.
    private const double FinishingShare = 0.08;
    private const double FinishingSeconds = 4;

    // A row starts nothing after its share has ended. What it has begun is stopped at this multiple of the share.
    private const double Grace = 3;

    // Boosting grows a tree for each class in each round.
    private const int MostClassesForTrees = 20;
    private readonly SearchContext search;
    private readonly ComparisonContext context;
    private readonly ILookup<bool, Stage[]> featuresByDepth;
    private readonly List<ComparisonRow> rows = [];
    private readonly List<string> shares = [];

    public ComparisonSearch(SearchContext search)
    {
        this.search = search;
        var space = new SearchSpace(search, WithUsualStages());
        var learners = space.Learners.Select(allowed => allowed.Stage).DistinctBy(stage => stage.ToString())
            .ToLookup(stage => stage.Traits.ReadsSignal);
        context = new ComparisonContext(search, space, [.. learners[false]], search.Exporter);
        featuresByDepth = space.Joins.Select(join => Array.ConvertAll(join, allowed => allowed.Stage))
            .Concat(learners[true].Select(network => new[] { network }))
            .DistinctBy(ComparisonRow.NameOf).ToLookup(ComparisonRow.IsOneNetwork);
    }

    public SearchContext Context => search;

    public IReadOnlyList<CellResult> Cells { get; private set; } = [];

    public string Shares =>
        shares.Count > 0 ? $"On one core, {string.Join(", and ", shares)}." : "There was no time limit.";

    /// <summary>The best trial of each kind, handcrafted and deep.</summary>
    public IEnumerable<Trial> Leaders => Cells.Where(cell => cell.Model is not null)
        .GroupBy(cell => cell.Cell.Deep, cell => cell.Model!.Trial).Select(kind => Trial.Rank(kind)[0]);

    /// <summary>The better of the leaders on the first validation fold, which is the one that both have seen.</summary>
    public Trial? Winner => Leaders.MinBy(leader => leader.FirstFoldLoss);

    public Trial Run()
    {
        var left = Math.Max(0, ((1 - FinishingShare) * search.Deadline.Left) - FinishingSeconds);
        var time = new Deadline(search.Deadline.Seconds is null ? null : left);
        var part = featuresByDepth.Contains(true) ? HandcraftedShare : 1;
        RunRows(deep: false, time.Seconds * part, new Deadline(time.Seconds * Math.Min(1, 2 * part)), spareTurns: 0);

        // Rows that come from the journal count with the time that they had, so that a resume gives the same shares.
        var spent = Math.Max(time.Elapsed, rows.Sum(row => row.SpentSeconds) / search.Loop.Runner.Lanes);
        RunRows(deep: true, time.Seconds - spent, time, spareTurns: search.Finishing.AuditRefits);
        if (Winner is null && !search.Loop.Interrupted)
        {
            // However short the time, one cell is finished.
            rows[0] = new ComparisonRow(context, rows[0].Features, shareSeconds: 0);
            Run([rows[0]], new Deadline(null));
        }

        if (Winner is not { } winner)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            throw new BadInputException(
                $"No cell could be finished. The first, {Cells[0].Cell.Name}, said: {Cells[0].Cell.Note}");
        }

        if (Leaders.Any(leader => leader.Loss < winner.Loss))
        {
            search.Log.Note($"Trial {winner.Number} wins without the lowest loss: networks are validated on the first "
                + "fold alone, and it did best there.");
        }

        return winner;
    }

    private ExperimentSettings WithUsualStages()
    {
        var settings = search.Settings;
        string[] trees = search.Fitter.Training.Classes.Count <= MostClassesForTrees ? ["lightgbm"] : [];
        var classical = search.Catalog.WithGiven<Learner>(search.Task.Suitable(["lda", "svm", "logistic", .. trees]));
        var features = search.Catalog.WithGiven<Feature>(Portfolio.UsualFeatures(settings).Union(["bumps"]));
        var namesClassical = settings.Learners.Any(text =>
            !StageText.Parse(text, search.Catalog.Learners, "learner").Stage.Traits.ReadsSignal);
        var networks = settings.Learners.Count > 0 ? settings.Learners : Portfolio.UsualNetworksIn(search.Catalog);
        return settings with
        {
            Features = settings.Features.Count > 0 ? settings.Features : features,
            Learners = namesClassical ? settings.Learners : [.. classical, .. networks],
        };
    }

    private void RunRows(bool deep, double? allSeconds, Deadline latest, int spareTurns)
    {
        var features = featuresByDepth[deep].ToList();
        var turns = Math.Ceiling((double)features.Count / search.Loop.Runner.Lanes) + spareTurns;
        var share = allSeconds is { } all ? Math.Max(0, all) / Math.Max(1, turns) : (double?)null;
        if (features.Count > 0 && share is not null)
        {
            shares.Add(Invariant($"each {(deep ? "network" : "feature family")} had a share of {share:0.#} s"));
        }

        var added = features.ConvertAll(own => new ComparisonRow(context, own, share)
        {
            OnOneCore = true,
            MostSeconds = Grace * share ?? double.PositiveInfinity,
        });
        rows.AddRange(added);
        Run(added, latest);
    }

    private void Run(IReadOnlyList<ComparisonRow> some, Deadline latest)
    {
        try
        {
            search.Loop.Run(some, () => latest.Left);
        }
        catch (OperationCanceledException) when (search.Loop.Interrupted)
        {
            // The cells that have finished are kept.
        }

        Cells = [.. rows.SelectMany(row => row.Cells())];
    }
}
