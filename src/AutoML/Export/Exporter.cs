using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Refits trials on all training windows, and saves them as models that take raw signal.</summary>
internal sealed class Exporter(Workbench bench, StageCatalog catalog, WindowPlan plan)
{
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

    public FittedModel Fit(Trial trial, Fitting? fitting = null)
    {
        // Under a time limit, a network gets the time that it had in its trial.
        var control = new TrainingControl(bench.Settings.Seed) { Budget = bench.Settings.TimeLimit is null ? null : TimeSpan.FromSeconds(Math.Max(1, trial.Seconds)) };
        return new FittedModel(trial, [.. trial.Members.Select(member =>
            (bench.Fit(Pipeline.Parse(member.Pipeline, catalog), fitting ?? bench.Final, control), (float)member.Weight))]);
    }

    /// <summary>Writes the files that are named, and returns the milliseconds that scoring a window takes, where there is a graph to time.</summary>
    public double? Save(FittedModel model, string? zip, string? onnx)
    {
        var info = Describe(model);
        var built = new ModelGraph(model, info);
        double? milliseconds = model.HasGraph ? ExportCheck.Run(model, built.Graph.ToBytes(), bench) : null;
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
        model.HasGraph && new ModelGraph(model, Describe(model)).Graph.ToBytes() is var graph ? (graph.Length, ExportCheck.Run(model, graph, bench)) : (null, null);

    private ModelInfo Describe(FittedModel model) => new()
    {
        Channels = bench.Training.Shape.Channels,
        Classes = bench.Training.Classes,
        RateHz = bench.Training.Shape.RateHz,
        WindowSamples = plan.WindowSamples,
        MarginSamples = ModelGraph.Margin(model),
        StepSamples = plan.StepSamples,
        Target = bench.Settings.Target.ToLowerInvariant(),
        Events = plan.Events,
        OffsetSeconds = plan.OffsetSeconds,
        RepairShare = bench.Settings.RepairShare,
        Pipeline = string.Join("; ", model.Members.Select(member => member.Fitted.Pipeline)),
        Verification = Verifiers.For(model, bench, this)?.ToJson(),
    };
}
