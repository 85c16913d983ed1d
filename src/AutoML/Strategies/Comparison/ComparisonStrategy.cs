using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>The part of a run that makes it a comparison: its searches are contests, and every cell is scored once the winner has been chosen.</summary>
internal sealed class ComparisonStrategy(RunPlan plan, Deadline deadline)
{
    private const double ReportSeconds = 3;
    private readonly Dictionary<(string Features, string Learner), List<TestPrediction>> answers = [];
    private ComparisonSearch? saved, latest;

    /// <summary>Refuses the settings that have no meaning in a comparison.</summary>
    public static void Check(ExperimentSettings settings)
    {
        var problem = settings switch
        {
            { Pipelines.Count: > 0 } => "A comparison crosses --features with --learners, so it cannot go with --pipelines.",
            { Resume: true } => "A comparison cannot be resumed, since its rows must have had equal time. Start again with --overwrite.",
            { Enroll: not null } => "A comparison scores classes, so it cannot go with --enroll. To compare verifiers, vary pipelines in a study.",
            { Executor: not Executor.Local } => "A comparison runs on this machine. To spread one over Slurm, vary features and learners in a study.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new BadInputException(problem);
        }
    }

    public ISearch Start(PipelineFitter fitter, SearchContext context)
    {
        latest = new ComparisonSearch(plan, fitter, context);
        saved ??= latest;
        return latest;
    }

    /// <summary>Scores the cells of the latest contest, the best by validation first, for as long as there is time.</summary>
    public void Test(PipelineFitter fitter, WindowTable test, int fold)
    {
        var entrants = latest!.Entrants.Where(entrant => entrant.Model is not null).ToList();
        var leaders = latest.Leaders.ToList();
        entrants = [.. entrants.OrderBy(entrant => !leaders.Contains(entrant.Trial!)).ThenBy(entrant => entrant.Cell.Loss)];
        var probabilities = new Matrix?[entrants.Count];
        Workers.For(entrants.Count, i => probabilities[i] = i < leaders.Count || (deadline.Left > ReportSeconds && !latest.Interrupted)
            ? entrants[i].Model!.Probabilities(fitter, test, [.. test.Indices])
            : null);
        foreach (var (entrant, scores) in entrants.Zip(probabilities).Where(pair => pair.Second is not null))
        {
            var key = (entrant.Cell.Features, entrant.Cell.Learner);
            answers[key] = [.. answers.GetValueOrDefault(key, []), .. TestPrediction.Of(test, fold, fitter.Training.Classes, scores!)];
        }
    }

    /// <summary>Writes the table as CSV, and returns it.</summary>
    public ComparisonTable Finish(string path)
    {
        var table = Table();
        Write(path, table);
        return table;
    }

    private ComparisonTable Table()
    {
        var (seed, windows) = (plan.Settings.Seed, plan.Split.Folds.Sum(fold => fold.Validation.Length));
        ComparisonCell[] cells = [.. saved!.Entrants.Select(entrant => entrant.Cell)];
        var scores = new TestScores?[cells.Length];
        var untested = saved.Interrupted ? "The run was interrupted before it was tested." : "There was no time to test it.";
        Workers.For(cells.Length, i =>
        {
            scores[i] = cells[i].Trial is not null && answers.GetValueOrDefault((cells[i].Features, cells[i].Learner)) is { } own && own.Count == windows
                ? TestScoring.Headline(own, seed)
                : null;
            cells[i] = cells[i] with
            {
                BalancedAccuracy = scores[i]?.BalancedAccuracy,
                Interval = scores[i]?.Interval,
                Note = cells[i].Note ?? (scores[i] is null ? untested : null),
            };
        });

        var winner = cells.First(cell => cell.Trial == saved.Winner!.Number);
        var gaps = cells.Select(cell => cell == winner ? null : Gap(cell, winner)).ToList();
        var corrected = new Queue<double>(PairedTests.Holm([.. gaps.OfType<Difference>().Select(gap => gap.P)]));
        var (handcrafted, deep) = (ComparisonTable.Best(cells.Where(cell => !cell.Deep)), ComparisonTable.Best(cells.Where(cell => cell.Deep)));
        var rows = cells.GroupBy(cell => cell.Features).Select(ComparisonTable.Best).Where(cell => cell?.BalancedAccuracy is not null);
        var deepLessHandcrafted = Gap(deep, handcrafted);
        return new ComparisonTable
        {
            Verdict = ComparisonVerdict.Of(handcrafted, deep, deepLessHandcrafted),
            Shares = saved.Shares,
            Cells = [.. cells.Zip(gaps, (cell, gap) => cell with { LessWinner = gap is null ? null : gap with { P = corrected.Dequeue() } })],
            DeepLessHandcrafted = deepLessHandcrafted,
            Rows = PairedScores.Analyze("Rows", [.. rows.GroupBy(cell => cell!.Features, cell => ScoresOf(cell)!)]),
        };

        TestScores? ScoresOf(ComparisonCell? cell) => cell is null ? null : scores[Array.IndexOf(cells, cell)];

        Difference? Gap(ComparisonCell? cell, ComparisonCell? other) =>
            ScoresOf(cell) is { } first && ScoresOf(other) is { } second ? Difference.Between(first, second, seed) : null;
    }

    private static void Write(string path, ComparisonTable table) => CsvOutput.Write(
        path,
        ["features", "learner", "deep", "trial", "validation", "balancedAccuracy", "low", "high", "lessWinner", "p", "trainingSeconds", "scoringMilliseconds",
            "bytes", "undertrained", "pipeline", "note"],
        table.Cells.Select(cell => new object?[]
        {
            cell.Features, cell.Learner, cell.Deep, cell.Trial, cell.Validation, cell.BalancedAccuracy, cell.Interval?.Low, cell.Interval?.High,
            cell.LessWinner?.Mean, cell.LessWinner?.P, cell.TrainingSeconds, cell.ScoringMilliseconds, cell.Bytes, cell.Undertrained, cell.Pipeline, cell.Note,
        }));
}
