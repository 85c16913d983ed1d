using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>Gives an identity model its matcher and thresholds, from training windows alone.</summary>
internal static class Verifiers
{
    /// <summary>The part of its trial's time that a network gets when it is trained once more, only to set thresholds.</summary>
    public const double NetworkTimeShare = 0.3;

    /// <summary>Further folds are not worth their time once this many pairs of people have been compared.</summary>
    private const int EnoughPairs = 300;

    /// <summary>Whether saving a winner takes fits beyond its own, because its search set no thresholds.</summary>
    public static bool NeedRefit(ExperimentSettings settings) => settings is { IsIdentity: true, Enroll: null };

    /// <summary>How long an embedding a run's learners should give, even for few classes. 0 where it verifies nobody.</summary>
    public static int WantedEmbeddingSize(ExperimentSettings settings) => settings.IsIdentity ? PersonSpace.LeastAxes : 0;

    /// <summary>
    /// Null where the model does not tell people apart, or the data are too few to compare two strangers.
    /// Thresholds from the training people themselves are no way out: they accept most impostors.
    /// </summary>
    public static Verifier? For(FittedModel model, PipelineFitter fitter, Exporter exporter)
    {
        if (model.Trial.Matching is { } matching)
        {
            return new Verifier(Fit(Matchers.Parse(matching.Matcher), model, fitter, fitter.Final.Rows), matching.Thresholds);
        }

        return NeedRefit(fitter.Settings) && fitter.Training.Classes.Count >= HeldOutPeople.LeastPeople ? Calibrate(model, fitter, exporter) : null;
    }

    private static Verifier? Calibrate(FittedModel model, PipelineFitter fitter, Exporter exporter)
    {
        var (training, settings) = (fitter.Training, fitter.Settings);
        var folds = HeldOutPeople.Split(training, settings).Folds;
        var matcher = Matchers.Allowed(settings, folds.Min(fold => training.Take(fold.Training).Classes.Count))[0];
        var hurried = model.Trial with { Seconds = NetworkTimeShare * model.Trial.Seconds };
        var isNetwork = model.Trial.Curve is not null;
        var (compared, tables) = (new List<VerificationTrials>(), new List<ScoreTable>());
        foreach (var fold in folds.Take(isNetwork ? 1 : folds.Count).TakeWhile(_ => VerificationTrials.PairsIn(compared) < EnoughPairs))
        {
            var refitted = exporter.Fit(hurried, FitScope.WithoutPeople(training, fold));
            var fitted = Fit(matcher, refitted, fitter, fold.Training);
            foreach (var lineup in HeldOutPeople.Lineups(training, fold.Validation, null, settings))
            {
                compared.Add(lineup);
                tables.Add(lineup.Score(fitted, refitted.Embeddings(fitter, training, lineup.Rows)));
            }
        }

        return tables.Count == 0
            ? null
            : new Verifier(Fit(matcher, model, fitter, fitter.Final.Rows), Thresholds.Calibrate(tables, VerificationTrials.PairsIn(compared), settings.FalseMatchRate));
    }

    private static FittedMatcher Fit(Matcher matcher, FittedModel model, PipelineFitter fitter, int[] rows) =>
        matcher.Fit(model.Embeddings(fitter, fitter.Training, rows), fitter.Training.Labels.Take(rows));
}
