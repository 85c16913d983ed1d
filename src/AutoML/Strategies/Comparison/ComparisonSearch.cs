using EegMl.Core;
using EegMl.Onnx;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>
/// The search of a comparison: each feature family, then each network, gets an equal share of the time on one core. It holds training windows only.
/// </summary>
internal sealed class ComparisonSearch : ISearch
{
    private const double HandcraftedShare = 0.35;

    // For scoring every cell on the test set, and for the winner's model and report.
    private const double FinishingShare = 0.08;
    private const double FinishingSeconds = 4;

    // A row starts nothing after its share has ended. What it has begun is stopped at this multiple of the share.
    private const double Grace = 3;

    // Boosting grows a tree for each class in each round.
    private const int MostClassesForTrees = 20;
    private readonly PipelineFitter fitter;
    private readonly SearchContext context;
    private readonly List<ComparisonRow> handcrafted, deep;
    private readonly List<Trial> trials = [];
    private readonly List<CellResult> entrants = [];
    private readonly List<string> shares = [];
    private readonly Lock gate = new();

    public ComparisonSearch(RunPlan plan, PipelineFitter fitter, SearchContext context)
    {
        (this.fitter, this.context) = (fitter, context);
        var space = new SearchSpace(fitter, Lineup(plan.Catalog), plan.Catalog, context.Log.Note);
        var objective = plan.Objective(fitter);
        var budget = new SearchBudget(fitter, objective, new Deadline(null), 0);
        var learners = space.Learners.Select(choice => choice.Stage).DistinctBy(stage => stage.ToString()).ToLookup(stage => stage is Network);
        var evaluator = new TrialEvaluator(fitter, objective, plan.Catalog, Activity);
        var arena = new ComparisonContext(fitter, evaluator, plan.Exporter(fitter), space, pipeline => budget.Allows(pipeline, []), [.. learners[false]]);
        var heats = space.Joins.Select(join => join.Select(choice => choice.Stage).ToArray()).Concat(learners[true].Select(network => new[] { network }))
            .Select(stages => new ComparisonRow(arena, string.Join(" + ", stages.AsEnumerable()), stages)).DistinctBy(heat => heat.Name)
            .ToLookup(heat => heat.Network is not null);
        (handcrafted, deep) = ([.. heats[false]], [.. heats[true]]);
    }

    public IReadOnlyList<Trial> Trials => trials;

    public bool Interrupted { get; private set; }

    public IReadOnlyList<CellResult> Entrants => entrants;

    public string Shares => shares.Count > 0 ? $"On one core, {string.Join(", and ", shares)}." : "There was no time limit.";

    /// <summary>Of the best handcrafted cell and the best deep one, the better on the first validation fold, which is the one that both have seen.</summary>
    public Trial? Winner => Leaders.MinBy(leader => leader.FirstFoldLoss);

    /// <summary>The best trial of each kind, handcrafted and deep.</summary>
    public IEnumerable<Trial> Leaders =>
        entrants.Where(entrant => entrant.Trial is not null).GroupBy(entrant => entrant.Cell.Deep, entrant => entrant.Trial!)
            .Select(kind => Trial.Rank(kind)[0]);

    public Trial Run()
    {
        var time = new Deadline(context.Deadline.Seconds is null ? null : Math.Max(0, ((1 - FinishingShare) * context.Deadline.Left) - FinishingSeconds));
        var part = deep.Count > 0 ? HandcraftedShare : 1;
        Race(handcrafted, "feature family", time.Seconds * part, new Deadline(time.Seconds * Math.Min(1, 2 * part)), spareTurns: 0);

        // Should a network win, the leakage audit trains it once more.
        Race(deep, "network", time.Share(1).Seconds, time, spareTurns: fitter.Settings.Audit ? 1 : 0);
        if (Winner is null && !Interrupted)
        {
            var first = handcrafted.Concat(deep).First().Anew();
            first.Run(new Deadline(0), Workers.Cancellation);
            entrants.RemoveAll(entrant => entrant.Cell.Features == first.Name);
            Record(first);
        }

        if (Winner is null)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
        }

        if (Winner is { } winner && Leaders.Any(leader => leader.Loss < winner.Loss))
        {
            context.Log.Note($"Trial {winner.Number} wins without the lowest loss: networks are validated on the first fold alone, and it did best there.");
        }

        return Winner ?? throw new BadInputException($"No cell could be finished. The first, {entrants[0].Cell.Name}, said: {entrants[0].Cell.Note}");
    }

    private ExperimentSettings Lineup(StageCatalog catalog)
    {
        var settings = fitter.Settings;
        string[] classical = ["lda", "svm", "logistic", .. fitter.Training.Classes.Count <= MostClassesForTrees ? ["lightgbm"] : Array.Empty<string>()];
        var namesClassical = settings.Learners.Any(text => StageText.Parse(text, catalog.Learners, "learner").Stage is not Network);
        var networks = Portfolio.UsualNetworksIn(catalog);
        return settings with
        {
            Features = settings.Features.Count > 0 ? settings.Features : [.. Portfolio.UsualFeatures.Union(["bumps"])],
            Learners = namesClassical ? settings.Learners : [.. classical, .. settings.Learners.Count > 0 ? settings.Learners : networks],
        };
    }

    private void Race(List<ComparisonRow> heats, string kind, double? allSeconds, Deadline latest, int spareTurns)
    {
        var seconds = allSeconds is not { } all ? (double?)null
            : Math.Max(0, all) / Math.Max(1, Math.Ceiling((double)heats.Count / Workers.Threads) + spareTurns);
        if (heats.Count > 0 && seconds is not null)
        {
            shares.Add(Invariant($"each {kind} had a share of {seconds:0.#} s"));
        }

        var (user, done, recorded) = (Workers.Cancellation, new bool[heats.Count], 0);
        using var unbroken = Workers.Use(Workers.Threads, CancellationToken.None);
        Workers.For(heats.Count, index =>
        {
            using var clock = new Deadline(seconds is null ? null : Math.Min(Grace * seconds.Value, latest.Left)).Cancelling(0, user);
            using var limits = Workers.Use(1, clock.Token);
            try
            {
                clock.Token.ThrowIfCancellationRequested();
                Activity($"comparing {heats[index].Name}");
                heats[index].Run(new Deadline(seconds), user);
            }
            catch (OperationCanceledException)
            {
                Interrupted = user.IsCancellationRequested;
            }

            // Rows enter the journal in their order, whichever ends first, so that trials keep their numbers on any number of cores.
            lock (gate)
            {
                for (done[index] = true; recorded < heats.Count && done[recorded]; recorded++)
                {
                    Record(heats[recorded]);
                }
            }
        });
    }

    private void Record(ComparisonRow heat)
    {
        var before = trials.Count;
        foreach (var trial in heat.Trials.Select(trial => trial with { Number = before + trial.Number }))
        {
            context.Record(trial);
            trials.Add(trial);
            context.Log.Finished(trial, Trial.Rank(trials)[0]);
        }

        entrants.AddRange(heat.Entrants(Interrupted).Select(entrant => entrant.Trial is { Number: var number }
            ? new CellResult(entrant.Cell with { Trial = before + number }, trials[before + number - 1], entrant.Model)
            : entrant));
    }

    private void Activity(string message)
    {
        lock (gate)
        {
            context.Log.Activity(message);
        }
    }
}
