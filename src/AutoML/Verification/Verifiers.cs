using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>Gives an identity model its matcher and thresholds, from training windows alone.</summary>
internal static class Verifiers
{
    /// <summary>The part of its trial's time that a network gets when it is trained once more, only to set thresholds.</summary>
    public const double NetworkTimeShare = 0.3;

    /// <summary>With fewer people, a fit without two of them is too unlike the model to set its thresholds.</summary>
    private const int LeastToHoldOut = 6;

    /// <summary>Further folds are not worth their time once this many pairs of people have been compared.</summary>
    private const int EnoughPairs = 300;

    /// <summary>Whether saving a winner takes fits beyond its own, because its search set no thresholds.</summary>
    public static bool NeedRefit(ExperimentSettings settings) => settings is { IsIdentity: true, Enroll: null };

    /// <summary>Null where the model does not tell people apart, or the data are too few to compare any.</summary>
    public static Verifier? For(FittedModel model, Workbench bench, Exporter exporter) =>
        model.Trial.Matching is { } matching ? new Verifier(Fit(Matchers.Parse(matching.Matcher), model, bench, bench.Final.Rows), matching.Thresholds)
        : NeedRefit(bench.Settings) ? Calibrate(model, bench, exporter)
        : null;

    private static Verifier? Calibrate(FittedModel model, Workbench bench, Exporter exporter)
    {
        var (training, unseen) = (bench.Training, bench.Training.Classes.Count >= LeastToHoldOut);
        var folds = unseen ? HeldOutPeople.Split(training, bench.Settings).Folds : bench.Validation.Folds;
        var matcher = Matchers.Allowed(bench.Settings, folds.Min(fold => training.Take(fold.Training).Classes.Count))[0];
        var hurried = model.Trial with { Seconds = NetworkTimeShare * model.Trial.Seconds };
        var tables = new List<ScoreTable>();
        foreach (var (index, fold) in folds.Index().Take(model.Trial.Curve is null ? folds.Count : 1).TakeWhile(_ => Thresholds.PairsIn(tables) < EnoughPairs))
        {
            var lineups = unseen ? HeldOutPeople.Lineups(training, fold.Validation, null, bench.Settings) : Lineup.Of(training, fold, perEvent: false);
            var refitted = exporter.Fit(hurried, unseen ? Fitting.WithoutPeople(training, fold) : bench.Folds[index]);
            var fitted = Fit(matcher, refitted, bench, fold.Training);
            tables.AddRange(lineups.Select(lineup => lineup.Score(fitted, refitted.Embeddings(bench, training, lineup.Rows))));
        }

        return tables.Count == 0
            ? null
            : new Verifier(Fit(matcher, model, bench, bench.Final.Rows),
                Thresholds.Calibrate(tables, bench.Settings.FalseMatchRate) with { OnKnownPeople = !unseen });
    }

    private static FittedMatcher Fit(Matcher matcher, FittedModel model, Workbench bench, int[] rows) =>
        matcher.Fit(model.Embeddings(bench, bench.Training, rows), bench.Training.Labels.Take(rows));
}
