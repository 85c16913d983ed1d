using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Refits trials on all training windows, and saves them as models that take raw signal.</summary>
internal sealed record Exporter(PipelineFitter Fitter, LearningTask Task, WindowPlan Plan)
{
    /// <summary>
    /// True after an interruption. A stage that trains in epochs then keeps the weights of its trial, and is not
    /// trained again for thresholds.
    /// </summary>
    public bool IsHurried { get; init; }

    /// <summary>Refuses a request for the ONNX form of a trial that has none, naming the stage.</summary>
    public static void CheckHasGraph(Trial trial, StageCatalog catalog)
    {
        if (Graphless(trial, catalog) is { } stage)
        {
            throw new BadInputException(
                $"Trial {trial.Number} uses {stage.Name}, which has no ONNX form. "
                + "Export it as .zip, or choose another --trial.");
        }
    }

    public static Stage? Graphless(Trial trial, StageCatalog catalog) => trial.Members
        .SelectMany(member => Pipeline.Parse(member.Pipeline, catalog).Stages)
        .FirstOrDefault(stage => !stage.HasGraph);

    public FittedModel Fit(Trial trial) => Fitter.Refit(trial, SkipsRetraining(trial) ? Fitter.Folds[0] : Fitter.Final);

    /// <summary>
    /// Writes the files that are named, and returns the milliseconds that scoring a window takes, where there is a
    /// graph to time.
    /// </summary>
    public double? Save(FittedModel model, string? zip, string? onnx)
    {
        var verifies = !(SkipsRetraining(model.Trial) && Task.RefitsForThresholds);
        var info = Describe(model) with
        {
            Verification = verifies ? Task.VerifierFor(model, Fitter)?.ToJson() : null,
            SignalProfile = TrainingSignal.Profile(Fitter.Training, ModelGraph.Margin(model))?.ToJson(),
        };
        var built = new ModelGraph(model, info);
        double? milliseconds = model.HasGraph ? ExportCheck.Run(model, built.Graph.ToBytes(), Fitter) : null;
        if (onnx is not null)
        {
            ModelFile.WriteOnnx(onnx, built.Graph, info);
        }

        if (zip is not null)
        {
            ModelFile.WriteZip(zip, built.Graph, info);
        }

        return milliseconds;
    }

    /// <summary>
    /// The size of a model's graph, and the milliseconds that it takes to score a window, where it has one.
    /// </summary>
    public (long? Bytes, double? Milliseconds) Measure(FittedModel model) =>
        model.HasGraph && new ModelGraph(model, Describe(model)).Graph.ToBytes() is var graph
            ? (graph.Length, ExportCheck.Run(model, graph, Fitter))
            : (null, null);

    private bool SkipsRetraining(Trial trial) => IsHurried && trial.RefitsInEpochs;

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
        Cutting = Plan.Rules,
        Adaptation = Fitter.Features.Groups is not { } groups ? null : new ModelAdaptation(
            groups.Columns,
            model.Blocks.Sum(block => block.Statistics.SlotNames.Count),
            needsSeveralRecordings: Fitter.Training.Rows.GroupBy(row => row.Source, row => row.Class)
                .All(own => own.Distinct().Count() == 1)),
        RepairShare = Fitter.Settings.RepairShare,
        Pipeline = string.Join("; ", model.Members.Select(member => member.Fitted.Pipeline)),
    };
}
