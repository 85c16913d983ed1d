using EegMl.Core;
using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>One run from start to end: search, refit, save, and only then look at the test set.</summary>
internal sealed class Run(RunPlan plan, RunClaim claim, Deadline deadline, RunLog log)
{
    private IReadOnlyList<Trial> earlier = [];

    /// <summary>Takes the place of the search, and scores its other cells too.</summary>
    public ComparisonStrategy? Comparison { get; init; }

    private RunFolder Folder => claim.Folder;

    public RunResult Execute()
    {
        var fitter = plan.Fitter(0);
        log.Note(plan.Split.Reason);
        earlier = claim.Begin(RunInputs.Of(plan.Corpus) with { Compares = Comparison is not null });
        var search = Start(fitter, 0, plan.IsHoldOut || plan.IsRotation ? deadline : deadline.Share(plan.Split.Folds.Count + 1));
        var winner = search.Run();

        // From here to the saved model, cancellation waits: it would lose what it is meant to keep.
        var cancellation = Workers.Cancellation;
        using var finishing = Workers.Use(Workers.Threads, CancellationToken.None);
        log.Activity("refitting the winner and saving it");
        var exporter = plan.Exporter(fitter) with { TrainsNetworks = !search.Interrupted };
        var model = exporter.Fit(winner);
        var saved = Save(model, search.Trials, exporter);

        log.Activity("scoring the test set");
        var test = plan.IsHoldOut ? plan.Test(1) : null;
        var answers = plan.IsRotation ? RotatingProtocol.Run(plan, fitter, Folder.Rotation, log, cancellation)
            : test is null ? TestInFolds(cancellation) : Answer(model, fitter, test, 1);
        Diagnose(model, search, fitter, test, cancellation);
        Predictions.Write(Folder.Predictions, answers.Select(answer => new PredictionRow(
            answer.Row.Source.Name, answer.Row.Start / fitter.Training.Shape.RateHz, answer.Row.Class, answer.Predicted, answer.Probabilities.Max())));
        var scores = TestScoring.Score(answers, fitter.Training.Shape, plan.Settings.Seed);
        if (scores.Interval is { Units: < PairedTests.LeastPairs } few)
        {
            log.Note($"The test set has only {few.Units} {few.Unit}, too few for a dependable interval: others may score far outside it.");
        }

        var result = new RunResult
        {
            Version = RunSummaries.Version,
            Target = plan.Settings.Target,
            Split = RunSummaries.Split(plan, fitter),
            Winner = winner,
            Leaderboard = Trial.Rank(search.Trials),
            Test = plan.Verification?.Finish(scores, Folder.Scores) ?? scores,
            RandomSplitBalancedAccuracy = plan.Settings.Audits
                ? Optional("the leakage audit", () => RandomSplitAudit.Score(winner, plan.Exporter(fitter), fitter, test), cancellation)
                : null,
            Comparison = Comparison?.Finish(Folder.Comparison),
            Model = saved,
            Data = RunSummaries.Data(plan, fitter),
            Interrupted = search.Interrupted,
            Notes = log.Notes,
            Seconds = Math.Round(deadline.Elapsed, 1),
        };
        RunJson.Write(Folder.Result, result);
        return result;
    }

    private List<TestPrediction> Answer(FittedModel model, PipelineFitter fitter, WindowTable test, int fold)
    {
        Comparison?.Test(fitter, test, fold);
        return plan.Verification?.Answer(model, fitter, fold)
            ?? [.. TestPrediction.Of(test, fold, fitter.Training.Classes, model.Probabilities(fitter, test, [.. test.Indices]))];
    }

    private void Diagnose(FittedModel model, ISearch search, PipelineFitter fitter, WindowTable? test, CancellationToken cancellation)
    {
        var diagnosis = new FeatureDiagnostics(fitter, plan.Catalog, model);
        if (Optional("the report's pictures of the features", () => diagnosis.Of(search.Trials, test), cancellation) is { } diagnostics)
        {
            RunJson.Write(Folder.Diagnostics, diagnostics);
        }
    }

    private ISearch Start(PipelineFitter fitter, int index, Deadline until)
    {
        var testShare = (double)plan.Split.Folds[Math.Max(0, index - 1)].Validation.Length / fitter.Training.Count;
        var context = new SearchContext(
            until, testShare, [.. earlier.Where(trial => trial.Search == index)], trial => Journal.Append(Folder.Journal, trial with { Search = index }), log)
        {
            Runner = plan.Settings.Executor == Executor.Slurm ? new SlurmTrials(plan.Settings, Folder, index, log.Note) : null,
        };
        return Comparison?.Start(fitter, context) ?? new TunedSearch(fitter, plan.Objective(fitter), plan.Catalog, context);
    }

    private ModelSummary Save(FittedModel model, IReadOnlyList<Trial> trials, Exporter exporter)
    {
        Folder.Outputs.Except([Folder.ModelZip]).ToList().ForEach(File.Delete);
        Folder.WriteLeaderboard(trials);
        var milliseconds = exporter.Save(model, Folder.ModelZip, model.HasGraph ? Folder.ModelOnnx : null);
        var portable = model.HasGraph ? model.Trial : SaveBestWithGraph(model.Trial, trials, exporter);
        return new ModelSummary { Bytes = new FileInfo(Folder.ModelZip).Length, ScoringMilliseconds = milliseconds, OnnxTrial = portable?.Number };
    }

    private Trial? SaveBestWithGraph(Trial winner, IReadOnlyList<Trial> trials, Exporter exporter)
    {
        var cause = $"The winner uses {Exporter.Graphless(winner, plan.Catalog)!.Name}, which has no ONNX form.";
        var best = Trial.Rank(trials)
            .FirstOrDefault(trial => trial is { Status: not TrialStatus.Failed, Loss: not null } && Exporter.Graphless(trial, plan.Catalog) is null);
        if (best is null)
        {
            log.Note($"{cause} No trial has one, so there is model.zip alone.");
            return null;
        }

        exporter.Save(exporter.Fit(best), null, Folder.ModelOnnx);
        log.Note($"{cause} model.onnx holds trial {best.Number}, the best that has one; the test scores are those of model.zip.");
        return best;
    }

    // Each fold has its own search, so that the choice of pipeline is tested too.
    private List<TestPrediction> TestInFolds(CancellationToken cancellation)
    {
        using var limits = Workers.Use(Workers.Threads, cancellation);
        var answers = new List<TestPrediction>();
        for (var fold = 1; fold <= plan.Split.Folds.Count; fold++)
        {
            log.Activity($"test fold {fold} of {plan.Split.Folds.Count}");
            var fitter = plan.Fitter(fold);
            var winner = Start(fitter, fold, deadline.Share(plan.Split.Folds.Count - fold + 1)).Run();
            cancellation.ThrowIfCancellationRequested();
            answers.AddRange(Answer(plan.Exporter(fitter).Fit(winner), fitter, plan.Test(fold), fold));
        }

        return answers;
    }

    /// <summary>Work that the result can do without: it is given up, with a note, on cancellation, at the deadline, or where it fails.</summary>
    private T? Optional<T>(string what, Func<T?> work, CancellationToken cancellation)
    {
        using var clock = deadline.Cancelling(reserveSeconds: 2, cancellation);
        using var limits = Workers.Use(Workers.Threads, clock.Token);
        try
        {
            clock.Token.ThrowIfCancellationRequested();
            log.Activity(what);
            return work();
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException or BadInputException)
        {
            var cause = error switch
            {
                OperationCanceledException => cancellation.IsCancellationRequested ? "The run was interrupted." : "There was no time for it.",
                OutOfMemoryException => "It needs more --memory.",
                _ => error.Message,
            };
            log.Note($"Left out: {what}. {cause}");
            return default;
        }
    }
}
