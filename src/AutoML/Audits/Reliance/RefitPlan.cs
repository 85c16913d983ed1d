using EegMl.Core;
using EegMl.Features;
using EegMl.Trainers;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>A tested model, and the rows of its fold that it is fitted and scored on again.</summary>
internal sealed record FoldRefit(PipelineFitter Fitter, FittedModel Model, int[] Training, int[] Test);

/// <summary>
/// What the reliance audit refits, cut down until a dozen refits cost little. It goes by the stages' estimates and
/// never by the clock, so that the same run takes the same short cuts on any machine.
/// </summary>
/// <param name="Table">The windows that the rows count in.</param>
/// <param name="Folds">One for each test fold that is used.</param>
/// <param name="ShortCuts">Each way in which a refit differs from the run's own fit, as part of a sentence.</param>
internal sealed record RefitPlan(WindowTable Table, IReadOnlyList<FoldRefit> Folds, IReadOnlyList<string> ShortCuts)
{
    private const int MostFolds = 10;

    // With fewer windows, the losses would be mostly noise.
    private const double LeastTraining = 400;
    private const double LeastTest = 300;

    /// <summary>Each step keeps this share of the windows of the one before.</summary>
    private const double ShareStep = 0.8;
    private const int Steps = 30;

    /// <summary>The excerpts, their copy without a part, and its filtered copies are held at once.</summary>
    private const int CopiesInMemory = 4;

    /// <summary>Every row that any fold uses, in order.</summary>
    public int[] Rows { get; } = [.. Folds.SelectMany(fold => fold.Training.Concat(fold.Test)).Distinct().Order()];

    /// <summary>The seconds on one core that one refit of every fold is expected to take.</summary>
    public double Seconds
    {
        get
        {
            var filterings = 1 + Folds.Sum(fold => Pipelines(fold).DistinctBy(pipeline => pipeline.Filter).Count());
            return (CostModel.FilterSeconds * filterings * Excerpts.Size(Table, Rows)) + Folds.Sum(Fitting);
        }
    }

    /// <summary>The plans that fit in memory, from the most faithful to the cheapest.</summary>
    public static IEnumerable<RefitPlan> Candidates(FinishedRun run) =>
        Ladder(run).Where(plan =>
            sizeof(float) * CopiesInMemory * Excerpts.Size(plan.Table, plan.Rows) <= run.Corpus.Cache.BudgetBytes);

    private static IEnumerable<RefitPlan> Ladder(FinishedRun run)
    {
        var (search, first) = run.Tested[0];
        var folds = run.Tested
            .Select(own => new FoldRefit(own.Search.Fitter, own.Search.Model, own.Fold.Training, own.Fold.Test))
            .ToList();
        int[] counts = [Math.Min(folds.Count, MostFolds), (folds.Count + 1) / 2];
        foreach (var count in counts.Where(count => count is > 1 and <= MostFolds))
        {
            var spread = Sequences.Spread(folds, count);
            yield return new RefitPlan(first.Table, spread, count < folds.Count ? [FoldsUsed(count)] : []);
        }

        foreach (var (model, simplified) in Simplifications(search.Model))
        {
            for (var step = 0; step < Steps; step++)
            {
                var training = Sample(first.Training, Math.Pow(ShareStep, step), LeastTraining);
                var test = Sample(first.Test, Math.Pow(ShareStep, step), LeastTest);
                string?[] shortCuts =
                [
                    folds.Count > 1 ? FoldsUsed(1) : null,
                    training.Length + test.Length == first.Training.Length + first.Test.Length ? null
                        : Invariant($"{training.Length:N0} of {first.Training.Length:N0} training windows and ")
                            + Invariant($"{test.Length:N0} of {first.Test.Length:N0} test windows"),
                    simplified,
                ];
                yield return new RefitPlan(
                    first.Table, [new FoldRefit(search.Fitter, model, training, test)],
                    [.. shortCuts.OfType<string>()]);
            }
        }

        string FoldsUsed(int count) => $"{count} of the {folds.Count} test folds";

        // Verification needs the recordings that enrol its people, as well as those that probe them.
        int[] Sample(int[] rows, double share, double least) => WindowSample.Of(
            first.Table, rows, Math.Max(share, least / rows.Length), keepsRecordings: !run.Task.TestsTrainedClasses);
    }

    private static IEnumerable<(FittedModel Model, string? ShortCut)> Simplifications(FittedModel model)
    {
        yield return (model, null);
        var leader = model.Members.MaxBy(member => member.Weight);
        var alone = model.Members.Count > 1 ? "only the ensemble's most heavily weighted pipeline" : null;
        if (alone is not null)
        {
            yield return (model with { Members = [leader] }, alone);
        }

        if (leader.Fitted.Pipeline.Learner is Learner and not Lda)
        {
            var linear = leader.Fitted with { Pipeline = leader.Fitted.Pipeline with { Learner = new Lda() } };
            var shortCut = $"LDA in place of {leader.Fitted.Pipeline.Learner.Name}";
            var both = alone is null ? shortCut : $"{alone}, and {shortCut}";
            yield return (model with { Members = [(linear, 1)] }, both);
        }
    }

    private static IEnumerable<Pipeline> Pipelines(FoldRefit fold) =>
        fold.Model.Members.Select(member => Refitter.Refittable(member.Fitted.Pipeline));

    private static double Fitting(FoldRefit fold)
    {
        var costs = fold.Fitter.Costs;
        var features =
            Pipelines(fold).SelectMany(pipeline => pipeline.Features.Select(stage => (pipeline.Filter, Stage: stage)))
            .DistinctBy(used => $"{used.Filter}{used.Stage}")
            .Sum(used => costs.Estimated(used.Stage, (Passes(used.Stage) * fold.Training.Length) + fold.Test.Length));
        return features + Pipelines(fold).Sum(pipeline =>
            costs.Estimated(pipeline.Learner, fold.Training.Length, costs.Width(pipeline)));

        static int Passes(Stage stage) => stage is Feature { LearnsFromSignal: true } ? 2 : 1;
    }
}
