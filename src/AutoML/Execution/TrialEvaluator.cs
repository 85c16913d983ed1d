using System.Diagnostics;
using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Runs one trial: fits a pipeline in each validation fold, and judges it.</summary>
internal sealed class TrialEvaluator(PipelineFitter fitter, LearningTask task, Action<string> activity)
{
    // The first epochs say little, and one other network may itself be the odd one.
    private const int LeastEpochsToJudge = 4;
    private const int LeastRivalCurves = 2;

    public PipelineFitter Fitter => fitter;

    public Objective Objective { get; init; } = task.CreateObjective(fitter);

    /// <summary>
    /// A trial that is far behind its rivals after one fold, or a few epochs, is stopped. Errors are recorded, not
    /// thrown; only cancellation passes.
    /// </summary>
    public Trial Run(PlannedTrial planned)
    {
        var started = Stopwatch.GetTimestamp();
        Trial trial;
        try
        {
            trial = planned.Channels is { } channels ? ValidateOn(channels, planned) : Validate(planned);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var cause = error is OutOfMemoryException ? "It needs more memory than --memory allows." : error.Message;
            trial = planned.Unscored(TrialStatus.Failed, cause);
        }

        return trial with { Seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3) };
    }

    /// <summary>What a finished trial said in each fold: kept from its run, or computed again after a resume.</summary>
    public IReadOnlyList<FoldScores> ScoresOf(Trial trial)
    {
        var pipeline = Pipeline.Parse(trial.Members[0].Pipeline, fitter.Catalog);
        return Keep(pipeline, () =>
            [.. Observe(pipeline, FoldsOf(pipeline).Take(1)), .. Observe(pipeline, FoldsOf(pipeline).Skip(1))]);
    }

    /// <summary>Its losses on the one fold that every trial is validated on.</summary>
    public UnitLosses FirstFoldLosses(Trial trial) => new(Objective.AsRanked([ScoresOf(trial)[0]]));

    /// <summary>
    /// Fits and scores a pipeline in further folds, once a first fit has computed the features that they share.
    /// </summary>
    public List<FoldScores> Observe(Pipeline pipeline, IEnumerable<(FitScope Scope, Fold Fold)> folds)
    {
        var scores = new List<FoldScores>();
        foreach (var group in folds.Chunk(fitter.FitsAtOnce(pipeline)))
        {
            var own = new FoldScores[group.Length];
            Workers.For(group.Length, i => own[i] = Observe(fitter.Fit(pipeline, group[i].Scope), group[i].Fold));
            scores.AddRange(own);
        }

        return scores;
    }

    private IEnumerable<(FitScope Scope, Fold Fold)> FoldsOf(Pipeline pipeline) =>
        fitter.Folds.Zip(fitter.Validation.Folds).Take(fitter.FoldsFor(pipeline));

    private FoldScores Observe(FittedPipeline fitted, Fold fold)
    {
        var scores = Objective.Observe(fitted, fold);
        return TensorPrimitives.IsFiniteAll<float>(scores.Scores.Data)
            ? scores
            : throw new ArithmeticException("Its scores are not finite.");
    }

    private Trial ValidateOn(IReadOnlyList<string> channels, PlannedTrial planned)
    {
        using var cache = new Cache(fitter.Cache.BudgetBytes / 4);
        var plan = task.PlanFits(fitter.Training.Narrow(channels, cache), fitter.Validation);
        var narrow = new PipelineFitter(plan, fitter.Settings, fitter.Catalog, cache);
        return new TrialEvaluator(narrow, task, activity).Validate(planned);
    }

    private Trial Validate(PlannedTrial planned)
    {
        var pipeline = planned.Pipeline;
        var rivals = planned.Rivals.Where(rival => rival.Status == TrialStatus.Done).ToList();
        var trial = planned.Unscored(TrialStatus.Done);
        var control = new TrainingControl(fitter.Settings.Seed)
        {
            Budget = planned.TrainingTime,
            OnEpoch = GoesOn,
            OnForecast = time => TrainingForecast.Announce(trial.Pipeline, time, planned.TrainingTime, activity),
        };
        var scores = new List<FoldScores>();

        // A network picks its best epoch on the fold that also scores it, which flatters it. One standard error is
        // added to its loss for that.
        var allowance = pipeline.TrainsInEpochs
            ? Objective.Policy.StandardError(fitter.Validation.Folds[0].Validation.Length)
            : 0;
        ScoreFirstFold();
        if (trial.Status == TrialStatus.Done)
        {
            scores.AddRange(Observe(pipeline, FoldsOf(pipeline).Skip(1)));
        }

        var score = Objective.Assess(trial.Status == TrialStatus.Done ? Keep(pipeline, () => scores) : scores);
        return trial with
        {
            Validation = score.Validation,
            Loss = score.Loss + allowance,
            Members = [new WeightedPipeline(pipeline.FullText, score.Weight)],
            Matching = score.Matching,
        };

        void ScoreFirstFold()
        {
            var fitted = fitter.Fit(pipeline, fitter.Folds[0], control);
            scores.Add(Observe(fitted, fitter.Validation.Folds[0]));
            var loss = Objective.Assess(scores).Loss + allowance;
            trial = trial with
            {
                FirstFoldLoss = loss,
                Curve = fitted.Networks.FirstOrDefault()?.Curve,
                Undertrained = fitted.Networks.Any(network => network.OutOfTime),
            };
            if (fitter.FoldsFor(pipeline) > 1 && rivals.Min(rival => rival.FirstFoldLoss) is { } best
                && Objective.Policy.IsHopeless(loss, best))
            {
                trial = trial with { Status = TrialStatus.Stopped, Note = "Far behind after one fold." };
            }
        }

        bool GoesOn(Epoch epoch)
        {
            activity(Invariant($"{trial.Pipeline}: epoch {epoch.Number}, loss {epoch.TrainingLoss:0.000}, ")
                + Invariant($"validation {epoch.ValidationAccuracy:0.0%}"));
            if (IsBehind(epoch, rivals))
            {
                var note = $"Far behind the other networks after {epoch.Number} epochs.";
                trial = trial with { Status = TrialStatus.Stopped, Note = note };
            }

            return trial.Status == TrialStatus.Done;
        }
    }

    private bool IsBehind(Epoch epoch, List<Trial> rivals)
    {
        var others = rivals.Select(rival => rival.Curve?.ElementAtOrDefault(epoch.Number - 1)?.ValidationLoss)
            .OfType<double>().ToList();
        return epoch.Number >= LeastEpochsToJudge && others.Count >= LeastRivalCurves
            && Objective.Policy.IsHopelessEpoch(epoch.ValidationLoss, others.Max());
    }

    private List<FoldScores> Keep(Pipeline pipeline, Func<List<FoldScores>> compute) =>
        fitter.Cache.Get((this, pipeline.FullText), compute, folds => folds.Sum(fold => 4L * fold.Scores.Data.Length));
}
