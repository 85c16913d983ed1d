using EegMl.Core;
using static EegMl.AutoML.TrustCheck;

namespace EegMl.AutoML;

/// <summary>The verdict on a study: the gravest of its cells' own, with what holds for studies as such.</summary>
internal static class StudyTrust
{
    public static Trust Of(StudyResult study)
    {
        var done = study.Cells.Where(cell => cell.Result is not null).ToList();
        var runs = done.ConvertAll(cell => cell.Result!);
        var verdicts = runs.ConvertAll(run => run.Trust);
        var refused = done.Zip(verdicts).Where(pair => pair.Second.Answer == TrustAnswer.No)
            .ToLookup(pair => pair.Second.Verdict, pair => pair.First.Name);
        TrustCheck[] checks =
        [
            .. refused.Select(cells => Against($"For {Spelling.List(cells)}, the verdict is “{cells.Key}”")),
            .. Checks(study, runs).OrderBy(check => check.IsGood),
        ];
        if (refused.Count > 0)
        {
            var count = refused.Sum(cells => cells.Count());
            var verdict = count == done.Count && refused.Count == 1 ? refused.First().Key
                : FormattableString.Invariant($"No, for {count} of the {done.Count} cells.");
            return new Trust(TrustAnswer.No, verdict, checks);
        }

        return done.Count == 0 ? new Trust(TrustAnswer.Limited, "There are none yet.", checks)
            : verdicts.Find(own => own.Answer == TrustAnswer.Limited) is { } limited
                ? new Trust(limited.Answer, limited.Verdict, checks)
                : new Trust(TrustAnswer.Yes, "Yes, within these limits.", checks);
    }

    private static IEnumerable<TrustCheck> Checks(StudyResult study, List<RunResult> runs)
    {
        if (runs.Exists(run => run.Data.Simulated))
        {
            yield return TrustChecks.Simulated;
        }

        foreach (var confound in runs.SelectMany(run => run.Confounds ?? []).DistinctBy(confound => confound.Name))
        {
            yield return TrustChecks.Of(confound);
        }

        var artefacts = runs.SelectMany(run => run.Reliance ?? [])
            .Where(part => part is { IsArtefact: true, IsClear: true });
        foreach (var (words, cells) in artefacts.CountBy(part => part.Words))
        {
            yield return Against(
                $"In {cells} of the cells, the winner relies on {words}. Their own reports say how much.");
        }

        foreach (var check in runs.SelectMany(TrustChecks.OfProtocol).DistinctBy(check => check.Text))
        {
            yield return check;
        }

        yield return For($"No cell chose its model by a test score.");
        var splits = runs.DistinctBy(run => (run.Split.Kind, run.NamesPeople)).ToList();
        foreach (var run in splits)
        {
            var check = TrustChecks.OfSplit(run);
            var kind = StageText.Key(run.Split.Kind.ToString());
            yield return splits.Count > 1 ? new TrustCheck(check.IsGood, $"Split by {kind}: {check.Text}") : check;
        }

        yield return Against(
            $"Picking the best cell by its test score flatters it. Pick by validation, or test it again on new data.");
        if (runs.Count(run => run.Winner.Undertrained) is > 0 and var hurried)
        {
            yield return Against($"In {hurried} of the cells, the network was still improving when its time ran out.");
        }

        if (study.Cells.Count - runs.Count is > 0 and var missing)
        {
            yield return Against(
                $"There is no result for {missing} of the {study.Cells.Count} cells. The table says why.");
        }
    }
}
