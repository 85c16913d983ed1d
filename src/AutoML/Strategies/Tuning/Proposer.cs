using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>The next trial.</summary>
/// <param name="Pipeline">What to try.</param>
/// <param name="IsNeverStopped">
/// Whether it is the user's or of the portfolio's core, and so is never stopped as hopeless.
/// </param>
/// <param name="LaterNetworks">How many more networks want a share of the time.</param>
internal sealed record Proposal(Pipeline Pipeline, bool IsNeverStopped, int LaterNetworks)
{
    /// <summary>Whether the user asked for it, or for one of its stages that is still untried.</summary>
    public bool IsOwed { get; init; }

    /// <summary>Whether it would come next whatever the scores of the trials before it.</summary>
    public bool IsForeseen { get; init; }
}

/// <summary>Says what to try next, given the trials so far.</summary>
internal sealed class Proposer
{
    // The tuner gets the rest.
    private const double PortfolioShare = 0.6;
    private readonly ExperimentSettings settings;
    private readonly StageCatalog catalog;
    private readonly Deadline deadline;
    private readonly SearchBudget budget;

    // The pipelines of --pipelines, which replace the search.
    private readonly List<Pipeline> listed;
    private readonly List<Pipeline> portfolio = [];
    private readonly List<Pipeline> core = [];

    // Each allowed feature with each allowed learner, at their defaults.
    private readonly List<Pipeline> plain = [];

    // The stages that the user has named. Each is owed one trial.
    private readonly HashSet<string> named;
    private readonly Tuner? tuner;

    // Whether the whole core is tried before anything is tuned.
    private readonly bool wantsCore;
    private HashSet<string>? coreIdentities;

    public Proposer(SearchContext context, SearchBudget budget, bool blind)
    {
        settings = context.Settings;
        catalog = context.Catalog;
        deadline = context.Deadline;
        this.budget = budget;
        wantsCore = context.Objective.AllowsEnsembles && settings.Features.Count == 0;
        listed = [.. settings.Pipelines.Select(Parse)];
        named = [];
        if (listed.Count == 0)
        {
            var space = new SearchSpace(context, settings);
            tuner = new Tuner(space, budget.EstimatedAfter) { Blind = blind };
            plain = [.. space.Plain];
            var candidates = Portfolio.For(context.Fitter.Training, settings).ToList();
            var usual = candidates.Select(candidate => space.Adapt(candidate.Pipeline)).OfType<Pipeline>();
            core = [.. candidates.Where(own => own.IsCore).Select(own => space.Adapt(own.Pipeline)).OfType<Pipeline>()];
            var given = usual.Take(1).SelectMany(space.WithGivenStages);
            portfolio = [.. given, .. usual, .. plain.Where(IsSlow).DistinctBy(FirstStage)];
            named.UnionWith(settings.Features.Count > 0
                ? plain.SelectMany(pipeline => pipeline.Features).Select(stage => stage.Name)
                : []);
            named.UnionWith(space.Given.Select(stage => stage.Name));
            named.UnionWith(settings.Learners.Count > 0 ? space.Learners.Select(choice => choice.Stage.Name) : []);
        }
    }

    /// <summary>Null where nothing new is affordable.</summary>
    public Proposal? Next(IReadOnlyList<Trial> trials, IReadOnlyList<Pipeline> best)
    {
        if (tuner is null)
        {
            var later = listed.Skip(trials.Count + 1).Count(pipeline => pipeline.TrainsInEpochs);
            return trials.Count < listed.Count
                ? new Proposal(listed[trials.Count], IsNeverStopped: true, later) { IsOwed = true, IsForeseen = true }
                : null;
        }

        var ranked = Trial.Rank(trials).Where(trial => !trial.IsEnsemble)
            .Select(trial => Parse(trial.Members[0].Pipeline)).ToList();
        var tried = ranked.Select(Identity).ToHashSet();
        var missing = Missing(trials);
        var isEarly = trials.Count < PortfolioShare * (settings.Trials ?? int.MaxValue)
            && deadline.Elapsed < PortfolioShare * (deadline.Seconds ?? double.PositiveInfinity);
        var next = portfolio.Concat(plain).Where(IsOwed).FirstOrDefault(IsAcceptable)

            // Whatever the user has named is tried once, even if the search would not choose it.
            ?? plain.Where(IsOwed).Where(IsNew).MinBy(budget.Estimated)
            ?? (wantsCore ? core.Find(IsAcceptable) : null)
            ?? (isEarly || best.Count == 0 ? portfolio.Find(IsAcceptable) : null)
            ?? (best.Count == 0 ? plain.Where(IsNew).MinBy(budget.Estimated) : null)
            ?? (best.Count == 0
                ? null
                : tuner.Propose(ranked, IsAcceptable, new Random(Seeds.Of(settings.Seed, "trial", trials.Count))));
        if (next is null)
        {
            return null;
        }

        // A network that the search chose for itself leaves time for at least two more trials like it.
        var owed = catalog.Networks.Count(
            network => missing.Contains(network.Name) && !next.Stages.Any(own => own.Name == network.Name));
        return new Proposal(next, IsNeverStopped: wantsCore && IsCore(next), IsOwed(next) ? owed : 2)
        {
            IsOwed = IsOwed(next),
            IsForeseen = IsOwed(next) || (isEarly && portfolio.Contains(next)),
        };

        bool IsOwed(Pipeline pipeline) => pipeline.Stages.Any(stage => missing.Contains(stage.Name));

        bool IsNew(Pipeline pipeline) => !tried.Contains(Identity(pipeline));

        bool IsAcceptable(Pipeline pipeline) => IsNew(pipeline) && budget.Allows(pipeline, best);
    }

    /// <summary>
    /// Whether a stage that the user has named, or a pipeline of the core that is affordable, is untried.
    /// </summary>
    public bool Owes(IReadOnlyList<Trial> trials, IReadOnlyList<Pipeline> best)
    {
        var tried = trials.Select(trial => Identity(Parse(trial.Members[0].Pipeline))).ToHashSet();
        return Missing(trials).Count > 0
            || (wantsCore
                && core.Exists(pipeline => !tried.Contains(Identity(pipeline)) && budget.Allows(pipeline, best)));
    }

    public bool IsNamed(Pipeline pipeline) => pipeline.Stages.Any(stage => named.Contains(stage.Name));

    public bool IsCore(Pipeline pipeline) =>
        (coreIdentities ??= [.. core.Select(Identity)]).Contains(Identity(pipeline));

    /// <summary>Networks and bumps have no place in the portfolio, and follow it where they are allowed.</summary>
    private static bool IsSlow(Pipeline pipeline) => pipeline.TrainsInEpochs || pipeline.Features is [Bumps];

    private static string FirstStage(Pipeline pipeline) => pipeline.Stages.Skip(1).First().ToString();

    private HashSet<string> Missing(IReadOnlyList<Trial> trials)
    {
        var tried = trials.SelectMany(trial => Parse(trial.Members[0].Pipeline).Stages);
        return [.. named.Except(tried.Select(stage => stage.Name))];
    }

    /// <summary>The same for pipelines that differ only in the order of their features.</summary>
    private static string Identity(Pipeline pipeline) =>
        string.Join('>', pipeline.Stages.Select(stage => stage.ToString()).Order(StringComparer.Ordinal));

    private Pipeline Parse(string text) => Pipeline.Parse(text, catalog);
}
