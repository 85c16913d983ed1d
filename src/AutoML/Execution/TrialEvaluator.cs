using System.Diagnostics;
using System.Numerics.Tensors;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>Runs one trial: fits a pipeline in each validation fold, and judges it.</summary>
internal sealed class TrialEvaluator(PipelineFitter fitter, Objective objective, StageCatalog catalog, Action<string> activity)
{
    /// <summary>
    /// A trial that is far behind its <paramref name="rivals"/> after one fold, or a few epochs, is stopped. Errors are recorded, not thrown;
    /// only cancellation passes.
    /// </summary>
    public Trial Run(int number, Pipeline pipeline, IReadOnlyList<Trial> rivals, TimeSpan? networkBudget)
    {
        var started = Stopwatch.GetTimestamp();
        var trial = new Trial { Number = number, Pipeline = pipeline.ToString(), Status = TrialStatus.Done, Members = [new WeightedPipeline(pipeline.FullText, 1)] };
        try
        {
            trial = Validate(trial, pipeline, [.. rivals.Where(rival => rival.Status == TrialStatus.Done)], networkBudget);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var cause = error is OutOfMemoryException ? "It needs more memory than --memory allows." : error.Message;
            trial = trial with { Status = TrialStatus.Failed, Note = cause };
        }

        return trial with { Seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3) };
    }

    /// <summary>What a finished trial said in each fold: kept from its run, or computed again after a resume.</summary>
    public IReadOnlyList<FoldScores> ScoresOf(Trial trial)
    {
        var pipeline = Pipeline.Parse(trial.Members[0].Pipeline, catalog);
        return Keep(pipeline, () => [.. Enumerable.Range(0, FoldsOf(pipeline))
            .Select(fold => objective.Observe(fitter.Fit(pipeline, fitter.Folds[fold]), fitter.Validation.Folds[fold]))]);
    }

    /// <summary>A network is too slow to train for each fold, so it is validated on the first.</summary>
    public int FoldsOf(Pipeline pipeline) => pipeline.Networks.Any() ? 1 : fitter.Folds.Count;

    private Trial Validate(Trial trial, Pipeline pipeline, List<Trial> rivals, TimeSpan? networkBudget)
    {
        var control = new TrainingControl(fitter.Settings.Seed)
        {
            Budget = networkBudget,
            OnEpoch = epoch =>
            {
                activity(FormattableString.Invariant(
                    $"{trial.Pipeline}: epoch {epoch.Number}, loss {epoch.TrainingLoss:0.000}, validation {epoch.ValidationAccuracy:0.0%}"));
                trial = IsBehind(epoch, rivals)
                    ? trial with { Status = TrialStatus.Stopped, Note = $"Far behind the other networks after {epoch.Number} epochs." }
                    : trial;
                return trial.Status == TrialStatus.Done;
            },
        };
        var evidence = new List<FoldScores>();

        // A network stops early on the very fold that judges it, so it has to win by more than that fold's noise.
        var allowance = pipeline.Networks.Any() ? Calibration.StandardError(fitter.Validation.Folds[0].Validation.Length) : 0;
        var bar = rivals.Min(rival => rival.FirstFoldLoss);
        for (var fold = 0; fold < FoldsOf(pipeline) && trial.Status == TrialStatus.Done; fold++)
        {
            var fitted = fitter.Fit(pipeline, fitter.Folds[fold], control);
            evidence.Add(objective.Observe(fitted, fitter.Validation.Folds[fold]));
            if (!TensorPrimitives.IsFiniteAll<float>(evidence[^1].Scores.Data))
            {
                throw new ArithmeticException("Its scores are not finite.");
            }

            if (fold == 0)
            {
                var loss = objective.Assess(evidence).Loss + allowance;
                trial = trial with
                {
                    FirstFoldLoss = loss,
                    Curve = fitted.Networks.FirstOrDefault()?.Curve,
                    Undertrained = fitted.Networks.Any(network => network.OutOfTime),
                };
                trial = FoldsOf(pipeline) > 1 && loss > (1.6 * bar) + 0.1
                    ? trial with { Status = TrialStatus.Stopped, Note = "Far behind after one fold." }
                    : trial;
            }
        }

        var assessment = objective.Assess(trial.Status == TrialStatus.Done ? Keep(pipeline, () => evidence) : evidence);
        return trial with
        {
            Validation = assessment.Validation,
            Loss = assessment.Loss + allowance,
            Members = [new WeightedPipeline(pipeline.FullText, assessment.Weight)],
            Matching = assessment.Matching,
        };
    }

    private static bool IsBehind(Epoch epoch, List<Trial> rivals)
    {
        var others = rivals.Select(rival => rival.Curve?.ElementAtOrDefault(epoch.Number - 1)?.ValidationLoss).OfType<double>().ToList();
        return epoch.Number >= 4 && others.Count >= 2 && epoch.ValidationLoss > (1.25 * others.Max()) + 0.1;
    }

    private List<FoldScores> Keep(Pipeline pipeline, Func<List<FoldScores>> compute) =>
        fitter.Cache.Get((this, pipeline.FullText), compute, folds => folds.Sum(fold => 4L * fold.Scores.Data.Length));
}
