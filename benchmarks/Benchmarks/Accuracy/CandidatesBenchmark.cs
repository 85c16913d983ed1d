using System.CommandLine;
using System.Diagnostics;
using EegMl.AutoML;

namespace EegMl.Benchmarks;

/// <summary>Fits every candidate pipeline on every task once, and stores its validation and test scores.</summary>
internal static class CandidatesBenchmark
{
    public static Command Create()
    {
        var options = new TaskOptions();
        var store =
            new Argument<string>("STORE") { Description = "The folder to fill. What it holds is not fitted again." };
        var command = new Command("candidates", "Store every candidate's predictions on every task.")
        {
            options.Folder, options.Table, store, options.Only,
        };
        command.SetAction(parsed =>
        {
            Table.Header("Task", "Searches", "Seconds");
            foreach (var task in options.Chosen(parsed))
            {
                var clock = Stopwatch.StartNew();
                var searches = Searches(task);
                foreach (var (number, settings) in searches.Index())
                {
                    Fill(new StoredPredictions(Path.Combine(parsed.GetRequiredValue(store), task.Name, $"{number}")),
                        settings);
                }

                Table.Row(task.Name, $"{searches.Count}", $"{clock.Elapsed.TotalSeconds:0}");
            }
        });
        return command;
    }

    /// <summary>One or, with <c>--each</c>, one for each value of the column.</summary>
    private static List<ExperimentSettings> Searches(BenchmarkTask task)
    {
        var settings = task.Settings with { Each = [] };
        return task.Settings.Each is not [var column] ? [settings] :
        [
            .. Corpus.Open(settings).Entries.Select(entry => entry.Labels[column]).Distinct()
                .Select(value => settings with { Where = RecordingCondition.Is(column, value) }),
        ];
    }

    private static void Fill(StoredPredictions store, ExperimentSettings settings)
    {
        using var plan = new RunPlan(new RunSetup(settings, new StageCatalog([])), _ => { });
        var context = plan.Context(0, new Deadline(null), new RunLog(null), claim: null);
        var fitter = context.Fitter;
        var test = plan.Protocol.Unseen!;
        var folds = fitter.Validation.Folds;
        var units = ValidationUnits.Of(fitter.Training);
        var candidates = Portfolio.For(fitter.Training, settings).ToList();
        store.Write(new StoredWindows(
            fitter.Training.Classes.Count,
            [.. candidates.Select(candidate => candidate.Name)],
            [.. candidates.Where(candidate => candidate.IsCore).Select(candidate => candidate.Name)],
            [.. folds.Select(fold => fitter.Training.Labels.Take(fold.Validation).Classes)],
            [.. folds.Select(fold => Array.ConvertAll(fold.Validation, row => units[row]))],
            test.ClassesAmong(fitter.Training.Classes)));
        var budget = new SearchBudget(context, context.Deadline);
        var space = new SearchSpace(context, settings);
        foreach (var (name, plain, _) in candidates.Where(own => !store.Has(own.Name)))
        {
            var pipeline = space.Adapt(plain)!;
            if (budget.Allows(pipeline, [])
                && context.Evaluator.Run(new PlannedTrial(pipeline)) is { Status: TrialStatus.Done } trial)
            {
                var fitted = fitter.Fit(pipeline, fitter.Final);
                var scores = fitted.Learner.Scores(fitter.Features.Gather(fitted.Blocks, test, [.. test.Indices]));
                store.Write(new StoredCandidate(
                    name, trial.Seconds, [.. context.Evaluator.ScoresOf(trial).Select(fold => fold.Scores)], scores));
            }
        }
    }
}
