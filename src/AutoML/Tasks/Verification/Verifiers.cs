using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>Gives an identity model its matcher and thresholds, from training windows alone.</summary>
internal static class Verifiers
{
    /// <summary>
    /// The part of its trial's time that a stage gets when it is trained again only to set thresholds.
    /// </summary>
    public const double RefitTimeShare = 0.3;

    /// <summary>Further folds are not worth their time once this many pairs of people have been compared.</summary>
    private const int EnoughPairs = 300;

    /// <summary>More people than this give discriminant directions enough, and further ones add errors.</summary>
    private const int MostPeopleToPad = 47;

    /// <summary>
    /// How long an embedding to ask for. It is one for all fits, since thresholds carry over between them.
    /// </summary>
    public static int EmbeddingSize(WindowTable training) =>
        training.Classes.Count <= MostPeopleToPad ? PersonSpace.LeastAxes : 0;

    /// <summary>With the matcher and the thresholds that a verification search chose.</summary>
    public static Verifier AsValidated(FittedModel model, PipelineFitter fitter)
    {
        var matching = model.Trial.Matching!;
        return new Verifier(Fit(matching.ParseMatcher(), model, fitter, fitter.Final.Rows), matching.Thresholds);
    }

    /// <summary>
    /// Refits an identification model without some people, and sets thresholds on those. Null where the people are too
    /// few. Thresholds from the training people themselves are no way out: they accept most impostors.
    /// </summary>
    public static Verifier? Calibrate(FittedModel model, PipelineFitter fitter)
    {
        var training = fitter.Training;
        var settings = fitter.Settings;
        if (training.Classes.Count < HeldOutPeople.LeastPeople)
        {
            return null;
        }

        var folds = HeldOutPeople.Split(training, settings).Folds;
        var matcher = Matchers.Allowed(settings, folds.Min(fold => training.Take(fold.Training).Classes.Count))[0];
        var affordable = folds.Take(model.Members.Min(member => member.Fitted.Pipeline.MostFolds));
        var compared = new List<VerificationTrials>();
        var tables = new List<ScoreTable>();
        foreach (var fold in affordable.TakeWhile(_ => VerificationTrials.PairsIn(compared) < EnoughPairs))
        {
            var refitted = fitter.Refit(model.Trial, FitScope.WithoutPeople(training, fold.Training), RefitTimeShare);
            var fitted = Fit(matcher, refitted, fitter, fold.Training);
            foreach (var trials in HeldOutPeople.Trials(training, fold.Validation, null, settings))
            {
                compared.Add(trials);
                tables.Add(trials.Score(fitted, refitted.Embeddings(fitter, training, trials.Rows)));
            }
        }

        return tables.Count == 0 ? null : new Verifier(
            Fit(matcher, model, fitter, fitter.Final.Rows),
            Thresholds.Calibrate(tables, VerificationTrials.PairsIn(compared), settings.FalseMatchRate));
    }

    private static FittedMatcher Fit(Matcher matcher, FittedModel model, PipelineFitter fitter, int[] rows) =>
        matcher.Fit(model.Embeddings(fitter, fitter.Training, rows), fitter.Training.Labels.Take(rows));
}
