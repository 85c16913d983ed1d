using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Ranks by the equal error rate on people who were held out of the fit.</summary>
internal sealed class VerificationObjective : Objective
{
    // Of the loss: a trial that is one point of EER behind then looks to the search as one that is a tenth of a nat behind.
    private const double Scale = 10;

    // Small enough to decide only between rates that are all but equal.
    private const double TieBreak = 0.002;

    private readonly Workbench bench;
    private readonly IReadOnlyList<Matcher> matchers;
    private readonly Dictionary<Fold, IReadOnlyList<Lineup>> lineups;

    public VerificationObjective(Workbench bench, Func<RecordingEntry, bool> enrols)
    {
        this.bench = bench;
        matchers = Matchers.Allowed(bench.Settings, bench.Folds.Min(fold => fold.Table.Take(fold.Rows).Classes.Count));
        lineups = bench.Validation.Folds.ToDictionary(fold => fold, fold => HeldOutPeople.Lineups(bench.Training, fold.Validation, enrols, bench.Settings));
        if (lineups.Values.Any(found => found.Count == 0))
        {
            throw new BadInputException(
                "Validation needs two people with windows enough to be both enrolled and probed. Try a shorter --window or --gap, or more recordings.");
        }
    }

    public override bool AllowsEnsembles => false;

    public override Evidence Observe(FittedPipeline fitted, Fold fold)
    {
        var (known, labels) = (Embed(fold.Training), bench.Training.Labels.Take(fold.Training));
        var unseen = lineups[fold].Select(lineup => (Lineup: lineup, Embeddings: Embed(lineup.Rows))).ToList();
        var tables = new ScoreTable[matchers.Count][];
        Workers.For(matchers.Count, index =>
        {
            var matcher = matchers[index].Fit(known, labels);
            tables[index] = [.. unseen.Select(part => part.Lineup.Score(matcher, part.Embeddings))];
        });
        return new Comparisons(lineups[fold], tables);

        Matrix Embed(int[] rows) => fitted.Learner.Embed(bench.Features.Gather(fitted.Columns, bench.Training, rows));
    }

    public override Assessment Assess(IReadOnlyList<Evidence> folds)
    {
        var results = new (ScoreTable[] Tables, double Eer, double Loss)[matchers.Count];
        Workers.For(matchers.Count, index =>
        {
            ScoreTable[] tables = [.. folds.Cast<Comparisons>().SelectMany(fold => fold.Tables[index])];
            var curve = ErrorCurve.Of(tables);
            var eer = curve.EqualErrorRate();
            results[index] = (tables, eer, Scale * (eer + (TieBreak / (1 + Math.Max(0, curve.Separation)))));
        });

        var (chosen, best) = results.Index().MinBy(result => result.Item.Loss);
        var first = best.Tables[0];
        int[] enrolled = [.. Enumerable.Range(0, first.Own.Length).Where(row => first.Own[row] >= 0)];
        var weight = Calibration.Fit([new Evidence(first.Scores.TakeRows(enrolled), [.. enrolled.Select(row => first.Own[row])])]).Weight;
        var pairs = Lineup.PairsIn(folds.Cast<Comparisons>().SelectMany(fold => fold.Lineups));

        // Only --validate can put a person on both sides.
        var onKnownPeople = bench.Validation.Kind != SplitKind.Subject;
        var thresholds = Thresholds.Calibrate(best.Tables, pairs, bench.Settings.FalseMatchRate) with { OnKnownPeople = onKnownPeople };
        return new Assessment(best.Eer, best.Loss, 1) { Matching = new Matching(StageText.Format(matchers[chosen], all: true), thresholds, weight) };
    }

    /// <summary>A fold's lineups, as each matcher scored them.</summary>
    private sealed record Comparisons(IReadOnlyList<Lineup> Lineups, ScoreTable[][] Tables) : Evidence(Tables[0][0].Scores, Tables[0][0].Own);
}
