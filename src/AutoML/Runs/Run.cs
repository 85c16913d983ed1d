using EegMl.Core;
using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>
/// Wires a protocol, a task and a strategy into one run: search, refit, save, and only then look at the test set.
/// </summary>
internal sealed class Run(RunPlan plan, Strategy strategy, RunClaim claim, Deadline deadline, RunLog log) : IRunSteps
{
    // Audits end this long before the deadline, to leave time for the result and the report. A brief run has no
    // report, and its quick audits may pass the deadline by as much.
    private const double LastStepsSeconds = 2;
    private readonly TestScorer scorer = plan.Task.CreateScorer();
    private readonly List<TestedModel> tested = [];

    public RunFolder Folder => claim.Folder;

    public RunLog Log => log;

    public CancellationToken Cancellation { get; } = Workers.Cancellation;

    public RunResult Execute()
    {
        var context = Context(0);
        log.Note(plan.Protocol.Split.Reason);
        foreach (var audit in plan.Audits)
        {
            audit.BeforeSearch(plan.Corpus, plan.Protocol, log.Note);
        }

        var winner = strategy.Choose(context);

        // From here to the saved model, cancellation waits: it would lose what it is meant to keep.
        using var finishing = Workers.Use(Workers.Threads, CancellationToken.None);
        log.Activity("refitting the winner and saving it");
        var exporter = context.Exporter with { IsHurried = context.Loop.Interrupted };
        var saved = new SearchResult(context.Fitter, exporter.Fit(winner), context.Trials);
        var model = SavedModels.Write(Folder, saved, exporter, log.Note);

        log.Activity("scoring the test set");
        plan.Protocol.Test(saved, this);
        var result = new RunResult
        {
            Version = RunFormat.ProductVersion,
            Target = plan.Settings.Target,
            Metric = plan.Settings.Metric,
            Split = RunSummaries.Split(plan.Protocol.Split, saved.Fitter),
            Winner = winner,
            Leaderboard = Trial.Rank(saved.Trials),
            Test = TestScores(),
            Model = model,
            Data = RunSummaries.Data(plan, saved.Fitter),
            Interrupted = context.Loop.Interrupted,
        };
        var finished = new FinishedRun(
            plan.Corpus, plan.Protocol, plan.Task, saved, tested, scorer.Predictions, Folder, log, deadline);
        result = plan.Audits.Aggregate(
            strategy.Finish(result, Folder), (sofar, audit) => Audited(sofar, audit, finished));
        result = result with { Notes = log.Notes, Seconds = Math.Round(deadline.Elapsed, 1) };
        claim.Complete(result);
        return result;
    }

    public SearchResult Search(int number)
    {
        var context = Context(number);
        var winner = strategy.Choose(context);
        Cancellation.ThrowIfCancellationRequested();
        return new SearchResult(context.Fitter, context.Fitter.Refit(winner), context.Trials);
    }

    public void Score(SearchResult search, TestFold fold)
    {
        strategy.Test(fold, deadline);
        scorer.Add(search.Model, search.Fitter, fold);
        tested.Add(new TestedModel(search, fold));
    }

    private SearchContext Context(int search)
    {
        var share = plan.Protocol.Searches == 1 ? deadline : deadline.Share(plan.Protocol.Searches - search);
        return plan.Context(search, share, log, claim);
    }

    private TestScores TestScores()
    {
        var rateHz = plan.Corpus.Windows.Shape.RateHz;
        Predictions.Write(Folder.Predictions, scorer.Predictions.Select(own => new PredictionRow(
            own.Row.Source.Name, own.Row.Start / rateHz, own.Row.Class, own.Predicted, own.Probabilities.Max())));
        var scores = scorer.Finish(Folder, plan.Corpus);
        if (scores.Caveat is { } caveat)
        {
            log.Note(caveat);
        }

        return scores;
    }

    /// <summary>An audit is given up, with a note, on cancellation, at the deadline, or where it fails.</summary>
    private RunResult Audited(RunResult result, Audit audit, FinishedRun run)
    {
        using var clock = deadline.Cancelling(plan.IsBrief ? -LastStepsSeconds : LastStepsSeconds, Cancellation);
        using var limits = Workers.Use(Workers.Threads, clock.Token);
        try
        {
            log.Activity(audit.Name);
            return audit.AfterTest(run, result);
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException or BadInputException)
        {
            var cause = error switch
            {
                OperationCanceledException when Cancellation.IsCancellationRequested => "The run was interrupted.",
                OperationCanceledException => "There was no time for it.",
                OutOfMemoryException => "It needs more --memory.",
                _ => error.Message,
            };
            log.Note($"Left out: {audit.Name}. {cause}");
            return result;
        }
    }
}
