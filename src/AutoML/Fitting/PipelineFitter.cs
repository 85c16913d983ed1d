using System.Collections.Concurrent;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// Fits pipelines on one training set, and shares their features. It is never given the test windows to fit on: features that need no labels
/// are fitted once on all training windows, and everything else on the rows of a <see cref="FitScope"/>.
/// </summary>
internal sealed class PipelineFitter
{
    private readonly ConcurrentDictionary<string, DesignedFilter> filters = [];
    private readonly ConcurrentDictionary<(string Filter, string Stage, object? Rows), FeatureBlock> columns = [];
    private readonly ConcurrentDictionary<(string Filter, string Network, object Rows), TrainedNetwork> networks = [];

    public PipelineFitter(WindowTable training, ValidationSplit validation, ExperimentSettings settings, Cache cache)
    {
        (Training, Validation, Settings, Cache) = (training, validation, settings, cache);
        Costs = new CostModel(training.Shape, training.Classes.Count);
        Features = new FeatureStore(training, cache, Costs);
        if (settings.Enroll is not null)
        {
            Folds = [.. validation.Folds.Select(fold => FitScope.WithoutPeople(training, fold))];
            Final = FitScope.WithoutPeople(training, new Fold([.. training.Indices], []));
            return;
        }

        Folds = [.. validation.Folds.Select(fold => new FitScope(training, fold.Training, fold, validation.Kind))];

        // A network that stopped early on blocks of time has seen every recording already, so its trial's weights are its final ones.
        var keepsFold = validation.Kind >= SplitKind.Block || settings.Validate is not null;
        Final = new FitScope(training, [.. training.Indices], keepsFold ? validation.Folds[0] : null, validation.Kind);
    }

    public WindowTable Training { get; }

    public ValidationSplit Validation { get; }

    public ExperimentSettings Settings { get; }

    public Cache Cache { get; }

    public CostModel Costs { get; }

    public FeatureStore Features { get; }

    public IReadOnlyList<FitScope> Folds { get; }

    /// <summary>All training windows.</summary>
    public FitScope Final { get; }

    public FittedPipeline Fit(Pipeline pipeline, FitScope scope, TrainingControl? control = null)
    {
        control ??= new TrainingControl(Settings.Seed);
        var filter = Design(pipeline.Filter);
        if (pipeline.Learner is Network network)
        {
            var whole = Shared(filter, network, (scope.NetworkKey, "logits"), () =>
                new NetworkFeature(Train(filter, network, scope, control), Training.Classes.Count));
            return new FittedPipeline(pipeline, [whole], ((NetworkFeature)whole.Fitted).Head);
        }

        FeatureBlock[] used = [.. pipeline.Features.Select(feature => Fit(filter, feature, scope, control))];
        var features = Features.Gather(used, scope.Table, scope.Rows);
        using var timing = Costs.Timing(pipeline.Learner, features.Rows, features.Columns);
        var set = new TrainingSet(features, LabelsOf(scope), FittedPipeline.SlotNames(used), Settings.Seed)
        {
            WantedEmbeddingSize = Verifiers.WantedEmbeddingSize(Settings),
        };
        return new FittedPipeline(pipeline, used, ((Learner)pipeline.Learner).Fit(set));
    }

    /// <summary>A feature that needs no labels, fitted on all training windows.</summary>
    public FeatureBlock Fit(Preprocessing preprocessing, Feature feature) => Fit(Design(preprocessing), feature, Final, new TrainingControl(Settings.Seed));

    /// <summary>Whether the values of a feature on the training windows are there already.</summary>
    public bool Has(Preprocessing preprocessing, Stage feature) =>
        columns.TryGetValue((preprocessing.ToString(), feature.ToString(), null), out var column) && Features.Has(column);

    /// <summary>Whether a pipeline's networks have been trained here, in the first fold.</summary>
    public bool HasNetworks(Pipeline pipeline) =>
        pipeline.Networks.All(network => networks.ContainsKey((pipeline.Filter.ToString(), network.ToString(), Folds[0].NetworkKey)));

    public DesignedFilter Design(Preprocessing preprocessing)
    {
        var key = preprocessing.ToString();
        return filters.TryGetValue(key, out var known) ? known : filters[key] = DesignedFilter.Of(preprocessing, Training.Shape);
    }

    private FeatureBlock Fit(DesignedFilter filter, Stage stage, FitScope scope, TrainingControl control) => stage switch
    {
        Network network => Shared(filter, stage, scope.NetworkKey, () => new NetworkFeature(Train(filter, network, scope, control), 0)),
        Feature { Base: { } shared } feature => Narrow(Fit(filter, shared, scope, control), feature, scope),
        Feature feature when feature.UsesLabels || (scope.IsTestTurn && feature.LearnsFromSignal) =>
            Shared(filter, stage, scope, () => feature.Fit(Features.Windows(filter, scope.Table).Take(scope.Rows), LabelsOf(scope))),
        _ => Shared(filter, stage, null, () => ((Feature)stage).Fit(Features.Windows(filter, Training), null)),
    };

    private FeatureBlock Narrow(FeatureBlock shared, Feature feature, FitScope scope)
    {
        var key = (shared.Filter.Key, feature.ToString(), scope);
        if (!columns.TryGetValue(key, out var column))
        {
            var kept = feature.Select(Features.Gather([shared], scope.Table, scope.Rows), LabelsOf(scope));
            columns[key] = column = new FeatureBlock(shared.Filter, feature, shared.Fitted.Keep(kept)) { PartOf = (shared, kept) };
        }

        return column;
    }

    private FeatureBlock Shared(DesignedFilter filter, Stage stage, object? rows, Func<FittedFeature> fit)
    {
        var key = (filter.Key, stage.ToString(), rows);
        return columns.TryGetValue(key, out var known) ? known : columns[key] = new FeatureBlock(filter, stage, fit());
    }

    private TrainedNetwork Train(DesignedFilter filter, Network network, FitScope scope, TrainingControl control)
    {
        var key = (filter.Key, network.ToString(), scope.NetworkKey);
        if (networks.TryGetValue(key, out var known))
        {
            return known;
        }

        if (scope.NetworkFold is not { } fold)
        {
            var stopping = LabelsOf(scope with { InnerKind = (SplitKind)Math.Max((int)scope.InnerKind, (int)SplitKind.Block) });
            return networks[key] = network.Train(Features.Windows(filter, scope.Table).Take(scope.Rows), stopping, control);
        }

        return networks[key] = network.Train(Features.Windows(filter, scope.Table), Training.Labels with { Inner = fold }, control);
    }

    private Labels LabelsOf(FitScope scope) => Cache.Get(
        (scope, nameof(Labels)),
        () => new Labels(scope.Table.ClassesAmong(Training.Classes), Training.Classes.Count).Take(scope.Rows) with
        {
            Inner = scope.Inner ?? ValidationSplit.Inner(scope.Table, scope.Rows, scope.InnerKind, Settings),
        },
        labels => 8L * labels.Classes.Length);
}
