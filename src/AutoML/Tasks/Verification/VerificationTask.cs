using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Enrols people from some recordings, and decides whether each of their others is theirs.</summary>
internal sealed class VerificationTask(ExperimentSettings settings, Func<RecordingEntry, bool> enrols)
    : LearningTask(settings)
{
    public override IReadOnlyList<SplitKind> TestKinds => [SplitKind.Subject];

    public override bool TestsTrainedClasses => false;

    public override bool RefitsForThresholds => false;

    /// <summary>Verification uses only the embedding, which the other classical learners do not learn.</summary>
    public override IReadOnlyList<string> Suitable(IReadOnlyList<string> learners) => ["lda"];

    public override void Check(TestFold fold, Action<string> note)
    {
        var split = EnrolmentSplit.Of(fold, enrols);
        Duplicates.Check(split.Table, ("enrolment", split.Enrolment), ("probe", split.Probes));
        var trials = VerificationTrials.Of(split, Settings.PerEvent);
        if (trials.Count == 0)
        {
            throw new BadInputException($"--enroll {Settings.Enroll} " + (split.Probes.Length == 0
                ? "names every test recording, which leaves none to probe with. Name only some of them."
                : "must enrol at least two of the test people, and leave them other recordings in the test set. "
                    + "Try another --enroll or --test."));
        }

        if (split.Table.Classes.Except(trials.SelectMany(set => set.People)).ToList() is [_, ..] strangers)
        {
            note($"With no recording to enrol from, so tested as impostors only: {Spelling.List(strangers)}.");
        }
    }

    public override ValidationSplit DrawValidation(WindowTable training, SplitKind testKind) =>
        HeldOutPeople.Split(training, Settings);

    public override FitPlan PlanFits(WindowTable training, ValidationSplit validation) => new(
        validation,
        [.. validation.Folds.Select(fold => FitScope.WithoutPeople(training, fold.Training))],
        FitScope.WithoutPeople(training, [.. training.Indices]))
    {
        EmbeddingSize = Verifiers.EmbeddingSize(training),
    };

    public override Objective CreateObjective(PipelineFitter fitter) => new VerificationObjective(fitter, enrols);

    public override TestScorer CreateScorer() => new VerificationScorer(Settings, enrols);

    public override Verifier VerifierFor(FittedModel model, PipelineFitter fitter) =>
        Verifiers.AsValidated(model, fitter);
}
