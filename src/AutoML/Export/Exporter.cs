using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Refits trials on all training windows, and saves them as models that take raw signal.</summary>
internal sealed record Exporter(PipelineFitter Fitter, StageCatalog Catalog, WindowPlan Plan)
{
    /// <summary>False after an interruption: a network then keeps the weights of its trial, and its model gets no thresholds.</summary>
    public bool TrainsNetworks { get; init; } = true;

    /// <summary>Refuses a request for the ONNX form of a trial that has none, naming the stage.</summary>
    public static void CheckHasGraph(Trial trial, StageCatalog catalog)
    {
        if (Graphless(trial, catalog) is { } stage)
        {
            throw new BadInputException($"Trial {trial.Number} uses {stage.Name}, which has no ONNX form. Export it as .zip, or choose another --trial.");
        }
    }

    public static Feature? Graphless(Trial trial, StageCatalog catalog) =>
        trial.Members.SelectMany(member => Pipeline.Parse(member.Pipeline, catalog).Features).OfType<Feature>().FirstOrDefault(feature => !feature.HasGraph);

    public FittedModel Fit(Trial trial, FitScope? scope = null)
    {
        scope ??= TrainsNetworks || trial.Curve is null ? Fitter.Final : Fitter.Folds[0];

        // Under a time limit, a network gets the time that it had in its trial.
        var budget = Fitter.Settings.TimeLimit is null ? (TimeSpan?)null : TimeSpan.FromSeconds(Math.Max(1, trial.Seconds));
        var control = new TrainingControl(Fitter.Settings.Seed) { Budget = budget };
        return new FittedModel(trial, [.. trial.Members.Select(member =>
            (Fitter.Fit(Pipeline.Parse(member.Pipeline, Catalog), scope, control), (float)member.Weight))]);
    }

    /// <summary>Writes the files that are named, and returns the milliseconds that scoring a window takes, where there is a graph to time.</summary>
    public double? Save(FittedModel model, string? zip, string? onnx)
    {
        var verifies = TrainsNetworks || model.Trial is { Curve: null } or { Matching: not null };
        var info = Describe(model) with { Verification = verifies ? Verifiers.For(model, Fitter, this)?.ToJson() : null };
        var built = new ModelGraph(model, info);
        double? milliseconds = model.HasGraph ? ExportCheck.Run(model, built.Graph.ToBytes(), Fitter) : null;
        if (onnx is not null)
        {
            ModelFile.WriteOnnx(onnx, built.Graph, info);
        }

        if (zip is not null)
        {
            ModelFile.WriteZip(zip, built.Graph, info, built.Prefix);
        }

        return milliseconds;
    }

    /// <summary>The size of a model's graph, and the milliseconds that it takes to score a window, where it has one.</summary>
    public (long? Bytes, double? Milliseconds) Measure(FittedModel model) =>
        model.HasGraph && new ModelGraph(model, Describe(model)).Graph.ToBytes() is var graph
            ? (graph.Length, ExportCheck.Run(model, graph, Fitter))
            : (null, null);

    private ModelInfo Describe(FittedModel model) => new()
    {
        Channels = Fitter.Training.Shape.Channels,
        Classes = Fitter.Training.Classes,
        RateHz = Fitter.Training.Shape.RateHz,
        WindowSamples = Plan.WindowSamples,
        MarginSamples = ModelGraph.Margin(model),
        StepSamples = Plan.StepSamples,
        Target = Fitter.Settings.Target.ToLowerInvariant(),
        Events = Plan.Events,
        OffsetSeconds = Plan.OffsetSeconds,
        RepairShare = Fitter.Settings.RepairShare,
        Pipeline = string.Join("; ", model.Members.Select(member => member.Fitted.Pipeline)),
    };
}
