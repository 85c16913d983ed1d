using System.Collections.Concurrent;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// Fits pipelines on one training set, and shares their features. It is never given the test windows to fit on:
/// features that need no labels are fitted once on all training windows, and everything else on the rows of a
/// <see cref="FitScope"/>.
/// </summary>
internal sealed class PipelineFitter
{
    private readonly ConcurrentDictionary<string, DesignedFilter> filters = [];
    private readonly ConcurrentDictionary<(string Filter, string Stage, object? Rows), FeatureBlock> blocks = [];
    private readonly ConcurrentDictionary<(string Filter, string Network, object Rows), TrainedNetwork> networks = [];
    private readonly FitPlan plan;

    public PipelineFitter(FitPlan plan, ExperimentSettings settings, StageCatalog catalog, Cache cache)
    {
        this.plan = plan;
        Settings = settings;
        Catalog = catalog;
        Cache = cache;
        Costs = new CostModel(Training.Shape, Training.Classes.Count);
        Features = new FeatureStore(Training, cache, Costs)
        {
            Groups = settings.Adapt.Count > 0 ? new Grouping(settings.Adapt) : null,
        };
    }

    public WindowTable Training => plan.Final.Table;

    public ValidationSplit Validation => plan.Validation;

    /// <summary>The scope of the fit for each validation fold.</summary>
    public IReadOnlyList<FitScope> Folds => plan.Folds;

    /// <summary>All training windows.</summary>
    public FitScope Final => plan.Final;

    public ExperimentSettings Settings { get; }

    public StageCatalog Catalog { get; }

    public Cache Cache { get; }

    public CostModel Costs { get; }

    public FeatureStore Features { get; }

    public NetworkCheckpoints? Checkpoints { get; init; }

    /// <summary>
    /// A fitter that makes the <see cref="Final"/> fit on other training windows. It cannot validate.
    /// </summary>
    public PipelineFitter For(WindowTable training, Cache cache)
    {
        var final = new FitScope(training, [.. training.Indices], null, Final.InnerKind)
        {
            NeedsEmbedding = Folds.Any(fold => fold.NeedsEmbedding),
        };
        return new PipelineFitter(plan with { Folds = [], Final = final }, Settings, Catalog, cache);
    }

    /// <summary>How many of the validation folds a pipeline is judged on.</summary>
    public int FoldsFor(Pipeline pipeline) => Math.Min(pipeline.MostFolds, Folds.Count);

    /// <summary>
    /// How many fits of a pipeline to run side by side. Much of a fit has no work for a second core, but each needs
    /// its own memory, and a user's own stage may not be thread-safe.
    /// </summary>
    public int FitsAtOnce(Pipeline pipeline) => pipeline.TrainsInEpochs || Catalog.Custom.Count > 0
        ? 1
        : (int)Math.Clamp(Cache.BudgetBytes / 2 / Costs.FitBytes(pipeline, Training.Count), 1, Workers.Threads);

    /// <summary>Fits a trial's pipelines again, on all training windows unless a scope is given.</summary>
    /// <param name="trial">A trial that was validated.</param>
    /// <param name="scope">What the fit may learn from.</param>
    /// <param name="timeShare">
    /// Under a time limit, a stage that trains in epochs gets this share of its trial's time.
    /// </param>
    public FittedModel Refit(Trial trial, FitScope? scope = null, double timeShare = 1)
    {
        var members = trial.Members;

        // A network trains on one core, so those of an ensemble train side by side.
        var slow = members.Where(member => member.TrainingSeconds is not null).ToList();
        var fitted = new ConcurrentDictionary<WeightedPipeline, FittedPipeline>();
        Workers.For(slow.Count, index => fitted[slow[index]] = FitMember(slow[index]));
        return new FittedModel(
            trial, [.. members.Select(member => (fitted.GetOrAdd(member, FitMember), (float)member.Weight))]);

        FittedPipeline FitMember(WeightedPipeline member)
        {
            var seconds = Math.Max(1, timeShare * (member.TrainingSeconds ?? trial.RefitSeconds));
            var control = new TrainingControl(Settings.Seed)
            {
                Budget = Settings.TimeLimit is null ? null : TimeSpan.FromSeconds(seconds),
            };
            return Fit(Pipeline.Parse(member.Pipeline, Catalog), scope ?? Final, control);
        }
    }

    public FittedPipeline Fit(Pipeline pipeline, FitScope scope, TrainingControl? control = null)
    {
        control ??= new TrainingControl(Settings.Seed);
        var filter = Design(pipeline.Filter);
        if (pipeline.Learner is Network network)
        {
            var whole = Shared(filter, network, (scope.NetworkKey, "logits"), () =>
                new NetworkFeature(Trained(filter, network, scope, control), Training.Classes.Count)
                {
                    Input = AlignmentOf(filter),
                });
            return new FittedPipeline(pipeline, [whole], ((NetworkFeature)whole.Fitted).Head);
        }

        return FitLearner(
            pipeline, [.. pipeline.Features.Select(feature => Fit(filter, feature, scope, control))], scope);
    }

    /// <summary>Fits a pipeline's learner on features that are fitted already.</summary>
    public FittedPipeline FitLearner(Pipeline pipeline, IReadOnlyList<FeatureBlock> used, FitScope scope)
    {
        Cache.LimitGarbage();
        var features = Features.Gather(used, scope.Table, scope.Rows);
        using var timing = Costs.Timing(pipeline.Learner, features.Rows, features.Columns);
        var set = new TrainingSet(features, LabelsOf(scope), FittedPipeline.SlotNames(used), Settings.Seed)
        {
            WantedEmbeddingSize = scope.NeedsEmbedding ? plan.EmbeddingSize : 0,
        };
        var learner = (Learner)pipeline.Learner;
        var fitted = Settings.Trials != 1 && Folds.Contains(scope)
            ? learner.Fit(set, new SharedWork(Cache.Recent, scope, used))
            : learner.Fit(set);
        return new FittedPipeline(pipeline, used, fitted);
    }

    /// <summary>A feature, fitted on all training windows.</summary>
    public FeatureBlock Fit(Preprocessing preprocessing, Feature feature) =>
        Fit(Design(preprocessing), feature, Final, new TrainingControl(Settings.Seed));

    /// <summary>Whether the values of a feature on the training windows are there already.</summary>
    public bool Has(Preprocessing preprocessing, Stage feature) =>
        blocks.TryGetValue((preprocessing.ToString(), feature.ToString(), null), out var block) && Features.Has(block);

    /// <summary>Whether those of a pipeline's stages that train in epochs have done so, in the first fold.</summary>
    public bool HasTrained(Pipeline pipeline) => pipeline.TrainedInEpochs.All(stage =>
        networks.ContainsKey((pipeline.Filter.ToString(), stage.ToString(), Folds[0].NetworkKey)));

    public DesignedFilter Design(Preprocessing preprocessing) =>
        filters.GetOrAdd(preprocessing.ToString(), _ => DesignedFilter.Of(preprocessing, Training.Shape));

    private FeatureBlock Fit(DesignedFilter filter, Stage stage, FitScope scope, TrainingControl control) =>
        stage switch
        {
            Network network => Shared(filter, stage, scope.NetworkKey, () =>
                new NetworkFeature(Trained(filter, network, scope, control), 0) { Input = AlignmentOf(filter) }),
            Feature { Base: { } shared } feature => Select(Fit(filter, shared, scope, control), feature, scope),
            Feature feature when feature.UsesLabels || (scope.IsTestTurn && feature.LearnsFromSignal) =>
                Shared(filter, stage, scope, () => feature.Fit(WindowsOf(scope, filter), LabelsOf(scope))),
            _ => Shared(filter, stage, null, () => ((Feature)stage).Fit(Features.Windows(filter, Training), null)),
        };

    private FeatureBlock Select(FeatureBlock shared, Feature feature, FitScope scope) =>
        blocks.GetOrAdd((shared.Filter.Key, feature.ToString(), scope), _ =>
        {
            var kept = feature.Select(Features.Gather([shared], scope.Table, scope.Rows), LabelsOf(scope));
            return new FeatureBlock(shared.Filter, feature, shared.Fitted.Keep(kept)) { PartOf = (shared, kept) };
        });

    private FeatureBlock Shared(DesignedFilter filter, Stage stage, object? rows, Func<FittedFeature> fit) =>
        blocks.GetOrAdd((filter.Key, stage.ToString(), rows), _ => new FeatureBlock(filter, stage, fit()));

    private TrainedNetwork Trained(DesignedFilter filter, Network network, FitScope scope, TrainingControl control) =>
        networks.GetOrAdd((filter.Key, network.ToString(), scope.NetworkKey), key =>
        {
            var place = key.Rows.Equals(Folds[0].NetworkKey)
                ? "fold"
                : key.Rows.Equals(Final.NetworkKey) ? "final" : null;
            return place is null || Checkpoints is null
                ? Train(filter, network, scope, control)
                : Checkpoints.Get($"{place} {key.Filter} {key.Network}", () => Train(filter, network, scope, control));
        });

    private TrainedNetwork Train(DesignedFilter filter, Network network, FitScope scope, TrainingControl control)
    {
        var windows = AlignmentOf(filter) is { } alignment
            ? Features.Windows(filter, scope.Table, alignment)
            : Features.Windows(filter, scope.Table);
        if (scope.StoppingFold is { } fold)
        {
            return network.Train(windows, Training.Labels with { Inner = fold }, control);
        }

        // Early stopping must not cost the final fit a whole person or session.
        var stopping = scope.InnerKind.DividesRecordings() ? scope : scope with { InnerKind = SplitKind.Block };
        return network.Train(windows.Take(scope.Rows), LabelsOf(stopping), control);
    }

    /// <summary>A network has no features to re-centre before it learns, so it is the signal that adapts.</summary>
    private SignalAlignment? AlignmentOf(DesignedFilter filter) => Features.Groups is null
        ? null
        : new SignalAlignment(Fit(filter, SignalAlignment.Basis, Final, new TrainingControl(Settings.Seed)).Fitted);

    private WindowSet WindowsOf(FitScope scope, DesignedFilter filter) =>
        Features.Windows(filter, scope.Table).Take(scope.Rows);

    private Labels LabelsOf(FitScope scope) => Cache.Get(
        (scope, nameof(Labels)),
        () => scope.Table.LabelsAmong(Training.Classes).Take(scope.Rows) with
        {
            Inner = scope.Inner ?? ValidationSplit.Inner(scope.Table, scope.Rows, scope.InnerKind, Settings),
        },
        labels => 16L * labels.Classes.Length);
}
