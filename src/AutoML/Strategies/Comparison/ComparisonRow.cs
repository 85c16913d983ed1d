using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>One row of a comparison: a feature family or a network with each learner in turn.</summary>
/// <param name="context">What all rows share.</param>
/// <param name="features">The row's feature, join or network.</param>
/// <param name="shareSeconds">It starts nothing new after spending this much. Null for no limit.</param>
internal sealed class ComparisonRow(ComparisonContext context, IReadOnlyList<Stage> features, double? shareSeconds)
    : TrialSeries
{
    // The rest of a share is for the other learners, and for refitting and measuring each cell.
    private const double FeatureTuningShare = 0.4;
    private const double NetworkTrainingShare = 0.65;
    private readonly List<CellResult> finished = [];
    private readonly HashSet<string> tried = [];
    private (Pipeline Pipeline, Trial Trial) best;
    private int trialsOfCell;

    public IReadOnlyList<Stage> Features => features;

    private PipelineFitter Fitter => context.Search.Fitter;

    /// <summary>A network also classifies by its own last layer, which comes first because that trains it.</summary>
    private IReadOnlyList<Stage> Learners =>
        IsOneNetwork(features) ? [features[0], .. context.Learners] : context.Learners;

    public static string NameOf(IReadOnlyList<Stage> features) => string.Join(" + ", features);

    public static bool IsOneNetwork(IReadOnlyList<Stage> features) => features is [{ Traits.ReadsSignal: true }];

    /// <summary>A result for each learner, with the numbers that its trials got in the journal.</summary>
    public IEnumerable<CellResult> Cells()
    {
        var loop = context.Search.Loop;
        var unreached = loop.Interrupted ? "Interrupted." : PlannedTrial.OutOfTime;
        return Learners.Select((learner, index) => finished.ElementAtOrDefault(index) switch
        {
            null => Missing(learner, unreached),
            { Model: { } model } result when loop.Log.Stored(model.Trial) is var trial =>
                new CellResult(result.Cell with { Trial = trial.Number }, model with { Trial = trial }),
            var result => result,
        });
    }

    protected override IEnumerable<PlannedTrial> Plan()
    {
        context.Search.Log.Activity($"comparing {NameOf(features)}");
        var share = new Deadline(shareSeconds, () => SpentSeconds);
        var tuned = features;
        foreach (var (index, learner) in Learners.Index())
        {
            var first = new PlannedTrial(context.Space.Assemble(tuned, learner)) { TrainingTime = TrainingTime() };
            if (index > 0 && !HasTime(first, LearnerSeconds(first.Pipeline), share))
            {
                finished.Add(Missing(learner, PlannedTrial.OutOfTime));
                continue;
            }

            var featureTime = new Deadline(shareSeconds * FeatureTuningShare, () => SpentSeconds);
            yield return first;
            tried.Add(first.Pipeline.ToString());
            best = (first.Pipeline, Outcome);
            trialsOfCell = 1;
            if (index == 0 && tuned is [{ Traits.TrainsInEpochs: false }])
            {
                foreach (var trial in Sweep(
                    own => own.Features[0], (own, stage) => own with { Features = [stage] }, featureTime))
                {
                    yield return trial;
                }

                tuned = best.Pipeline.Features;
            }

            if (!learner.Traits.TrainsInEpochs)
            {
                var time = share.Share(2 * (Learners.Count - index));
                foreach (var trial in Sweep(own => own.Learner, (own, stage) => own with { Learner = stage }, time))
                {
                    yield return trial;
                }
            }

            var isDone = best.Trial.Status == TrialStatus.Done;
            finished.Add(isDone
                ? CellResult.Of(Cell(learner), best.Trial, context.Exporter)
                : Missing(learner, best.Trial.Note));
            if (!isDone && learner.Traits.TrainsInEpochs)
            {
                finished.AddRange(context.Learners.Select(other => Missing(other, best.Trial.Note)));
                yield break;
            }
        }
    }

    /// <summary>Tries the values of one option after another, and keeps what lowers the validation loss.</summary>
    private IEnumerable<PlannedTrial> Sweep(
        Func<Pipeline, Stage> stageOf, Func<Pipeline, Stage, Pipeline> with, Deadline time)
    {
        var swept = new HashSet<string>();
        var seconds = best.Trial.Seconds;
        while (context.Space.Dimensions(stageOf(best.Pipeline))
            .FirstOrDefault(own => swept.Add(own.Property)) is { } option)
        {
            foreach (var value in option.Values)
            {
                var next = new PlannedTrial(
                    with(best.Pipeline, StageText.With(stageOf(best.Pipeline), option.Property, value)));
                if (trialsOfCell >= Fitter.Settings.Trials)
                {
                    yield break;
                }

                if (HasTime(next, seconds, time) && context.IsReasonable(next.Pipeline)
                    && tried.Add(next.Pipeline.ToString()))
                {
                    yield return next;
                    trialsOfCell++;
                    seconds = Outcome.Seconds;
                    var isBetter = Outcome.Status == TrialStatus.Done
                        && (best.Trial.Status != TrialStatus.Done || Outcome.Loss < best.Trial.Loss);
                    best = isBetter ? (next.Pipeline, Outcome) : best;
                }
            }
        }
    }

    private bool HasTime(PlannedTrial trial, double seconds, Deadline time) =>
        seconds <= time.Left || context.Search.Loop.Log.Remembers(trial);

    /// <summary>For a fit in each fold, and the refit.</summary>
    private double LearnerSeconds(Pipeline pipeline) => (Fitter.FoldsFor(pipeline) + 1)
        * Fitter.Costs.Expected(pipeline.Learner, Fitter.Training.Count, Fitter.Costs.Width(pipeline));

    // Where validation holds out whole recordings, a network is trained again on all of them.
    private TimeSpan? TrainingTime() => shareSeconds is { } seconds
        ? TimeSpan.FromSeconds(
            Math.Max(0.5, seconds * NetworkTrainingShare / (Fitter.Final.StoppingFold is null ? 2 : 1)))
        : null;

    private ComparisonCell Cell(Stage learner) => new(
        NameOf(features),
        learner.Traits.ReadsSignal ? ComparisonCell.OwnHead : learner.ToString(),
        deep: features.Any(feature => feature.Traits.TrainsInEpochs));

    private CellResult Missing(Stage learner, string? why) => new(Cell(learner) with { Note = why });
}
