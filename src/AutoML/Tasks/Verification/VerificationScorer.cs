using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Enrols the test people, probes them with their other test windows, and keeps every score.</summary>
internal sealed class VerificationScorer
{
    private readonly RunPlan plan;
    private readonly Func<RecordingEntry, bool> enrols;
    private readonly List<(int Fold, VerificationTrials VerificationTrials, ScoreTable Table, Thresholds Thresholds)> scored = [];

    /// <summary>Checks that each test fold can be scored, so that no search is wasted.</summary>
    public VerificationScorer(RunPlan plan, Func<RecordingEntry, bool> enrols, Action<string> note)
    {
        (this.plan, this.enrols) = (plan, enrols);
        foreach (var fold in plan.Split.Folds)
        {
            var (table, sides) = Sides(fold);
            Duplicates.Check(table, sides, "probe", "enrolment");
            var lineups = VerificationTrials.Of(table, sides, plan.Settings.PerEvent);
            if (lineups.Count == 0)
            {
                throw new BadInputException(sides.Validation.Length == 0
                    ? $"--enroll {plan.Settings.Enroll} names every test recording, which leaves none to probe with. Name only some of them."
                    : $"--enroll {plan.Settings.Enroll} must enrol at least two of the test people, and leave them other recordings in the test set. "
                        + "Try another --enroll or --test.");
            }

            if (table.Classes.Except(lineups.SelectMany(lineup => lineup.People)).ToList() is [_, ..] strangers)
            {
                note($"With no recording to enrol from, so tested as impostors only: {Spelling.List(strangers)}.");
            }
        }
    }

    /// <summary>Scores a test fold, counted from 1. The answers say which enrolled person each probe is nearest to.</summary>
    public List<TestPrediction> Answer(FittedModel model, PipelineFitter fitter, int fold)
    {
        var (table, sides) = Sides(plan.Split.Folds[fold - 1]);
        var verifier = Verifiers.For(model, fitter, plan.Exporter(fitter))!;
        var answers = new List<TestPrediction>();
        foreach (var lineup in VerificationTrials.Of(table, sides, plan.Settings.PerEvent))
        {
            var scores = lineup.Score(verifier.Matcher, model.Embeddings(fitter, table, lineup.Rows));
            scored.Add((fold, lineup, scores, verifier.Thresholds));
            answers.AddRange(TestPrediction.Of(table.Take(lineup.Probes), fold, lineup.People, Softmax.Of(scores.Scores, 1 / model.Trial.Matching!.Weight))
                .Where((_, row) => scores.Own[row] >= 0));
        }

        return answers;
    }

    /// <summary>Writes every comparison so far to <paramref name="path"/>, and adds their figures to the test scores.</summary>
    public TestScores Finish(TestScores test, string path)
    {
        CsvOutput.Write(path, ["path", "start", "subject", "claimed", "genuine", "score", "fold", "event"],
            from part in scored
            from probe in part.VerificationTrials.Probes.Index()
            from person in part.VerificationTrials.People.Index()
            let row = part.VerificationTrials.Table.Rows[probe.Item]
            select new object?[]
            {
                row.Source.Name, part.VerificationTrials.Table.StartSeconds(probe.Item), row.Class, person.Item, row.Class == person.Item ? 1 : 0,
                part.Table.Scores[probe.Index, person.Index], part.Fold, part.VerificationTrials.Event,
            });

        var (shape, windows) = (plan.Corpus.Windows.Shape, plan.Corpus.Plan);
        var step = Math.Min(shape.Seconds, windows.Events.Count > 0 ? shape.Seconds : windows.StepSamples / shape.RateHz);
        var gestures = plan.Settings.PerEvent ? "dependent" : "independent";
        var users = plan.Split.Kind == SplitKind.Subject ? "unknown" : "known";
        var scores = VerificationScores.Of([.. scored.Select(part => (part.Table, part.Thresholds))], shape.Seconds, step) with
        {
            People = scored.SelectMany(part => part.VerificationTrials.People).Distinct().Count(),
            Protocol = $"gesture-{gestures}, {users} users",
        };
        return test with { Eer = scores.Eer, Verification = scores };
    }

    /// <summary>The test windows with those that enrol their people, which for known users may be training windows.</summary>
    private (WindowTable Table, Fold Sides) Sides(Fold fold)
    {
        var all = plan.Corpus.Windows;
        var people = all.Take(fold.Validation).Classes.ToHashSet();
        var table = all.Take(fold.Training.Where(row => people.Contains(all.Rows[row].Class) && enrols(all.Rows[row].Source.Entry))
            .Concat(fold.Validation).Order());
        var sides = table.Indices.ToLookup(row => enrols(table.Rows[row].Source.Entry));
        return (table, new Fold([.. sides[true]], [.. sides[false]]));
    }
}
