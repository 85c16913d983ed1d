using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;
using static EegMl.AutoML.TrustCheck;

namespace EegMl.AutoML;

/// <summary>The findings that a verdict is given with.</summary>
internal static class TrustChecks
{
    /// <summary>Scores that differ by less are not worth a remark.</summary>
    public const double NotableGap = 0.02;

    private const double WideInterval = 0.15;

    /// <summary>
    /// The eye channels get a caution where alone they have this share of the winner's lead over chance.
    /// </summary>
    private const double NotableShare = 0.5;

    public static TrustCheck Simulated { get; } =
        Against($"The data are simulated. Scores on them say nothing about real EEG.");

    public static IEnumerable<TrustCheck> Of(RunResult result) =>
    [
        .. result.Data.Simulated ? [Simulated] : Array.Empty<TrustCheck>(),
        .. OfConfounds(result.Confounds),
        .. OfArtefacts(result),
        .. OfProtocol(result),
        OfChoice(result),
        OfSplit(result),
        .. result.Test.Verification is { } scores ? OfVerification(result, scores) : OfAccuracy(result),
        .. OfSearch(result),
    ];

    public static TrustCheck Of(Confound confound) => confound.IsSetUp
        ? Against($"{confound.Sentence} The classes were recorded differently, and the model may have learnt that.")
        : Against($"{confound.Sentence} The model cannot tell the class from whatever else goes with it.");

    /// <summary>What a run's kind of split allows one to conclude.</summary>
    public static TrustCheck OfSplit(RunResult result) => result.Split.Kind switch
    {
        SplitKind.Subject => For($"The test people were never trained on."),
        SplitKind.Session when result.NamesPeople =>
            For($"The test sessions were never trained on, so the score holds for another sitting."),
        SplitKind.Recording when result.NamesPeople => Against($"""
            The test recordings were never trained on, but may be from the same sitting. Expect less on another day.
            """),
        SplitKind.Session or SplitKind.Recording =>
            Against($"The test recordings were never trained on, but their people were. Expect less for new people."),
        SplitKind.Block or SplitKind.Rotating => Against($"""
            Training and test are stretches of the same recordings,
            so the model may know the recording and not the class.
            """),
        SplitKind.RotatingOverlapped => Against($"""
            Training windows share samples with test windows.
            The score is optimistic, and serves only to compare with papers.
            """),
        _ => Against($"""
            Windows were dealt at random, so neighbours lie on both sides.
            The score is optimistic, and serves only to compare with papers.
            """),
    };

    private static IEnumerable<TrustCheck> OfConfounds(IReadOnlyList<Confound>? confounds) => confounds switch
    {
        null => [Against($"This run did not look for confounds. Run it again to have them checked.")],
        [] => [For($"No confound was found in the files' channels, rates and dates, or in the other columns.")],
        _ => confounds.Select(Of),
    };

    private static IEnumerable<TrustCheck> OfArtefacts(RunResult result)
    {
        foreach (var part in result.Reliance ?? [])
        {
            var fall = part.Eer is { } eer
                ? (FormattableString)$"Without {part.Words}, the equal error rate rises to {eer:0.0%}."
                : $"Without {part.Words}, the score falls to {part.BalancedAccuracy:0.0%}.";
            if (part is { Without: Reliance.Hum, IsClear: true })
            {
                yield return Against($"{fall} Hum comes from the room and the electrodes, not from the brain.");
            }
            else if (part is { Without: Reliance.Muscle, IsClear: true })
            {
                yield return Against($"{fall} At the scalp, that is mostly muscle and electrical noise.");
            }
            else if (part.Without == Reliance.Eyes && (part.IsClear || IsNotable(part.Alone, result)))
            {
                yield return Against($"""
                    The electrodes by the eyes ({Spelling.List(part.Channels, 8)}) alone score {part.Alone:0.0%}, and
                    the others {part.BalancedAccuracy:0.0%}. Eye movements and blinks may give the class away.
                    """);
            }
        }

        foreach (var eyes in (result.Reliance ?? []).Where(part => IsNotable(part.WaveformAlone, result)))
        {
            yield return Against($"""
                A simple model on the waveform at the eyes ({Spelling.List(eyes.Channels, 8)}) alone scores
                {eyes.WaveformAlone:0.0%}. The eyes may move with the class, and any model of these data can learn that.
                """);
        }

        if (result.Data.Channels.All(ScalpRegions.IsByTheEyes))
        {
            yield return Against($"Every electrode is by the eyes. Eye movements and blinks may give the class away.");
        }
    }

    // Any few electrodes tell people apart, so that is no sign of the eyes.
    private static bool IsNotable(double? alone, RunResult result)
    {
        var test = result.Test;
        // Half the 95% interval of guessing on this many windows.
        var luck = 1.96 * Math.Sqrt(test.Chance * (1 - test.Chance) / test.Windows);
        var lead = alone - test.Chance;
        return !result.NamesPeople && lead > luck + NotableGap
            && lead >= NotableShare * (test.BalancedAccuracy - test.Chance);
    }

    /// <summary>What <c>--each</c> and <c>--adapt</c> add.</summary>
    public static IEnumerable<TrustCheck> OfProtocol(RunResult result)
    {
        if (result.LeftOut.Count > 0)
        {
            yield return Against($"""
                The mean leaves out {result.LeftOut.Count} of {result.Each!.Count}, which have no score:
                {Spelling.List(result.LeftOut)}. The notes say why.
                """);
        }

        if (result.Split.Adaptation is { } adaptation)
        {
            yield return Against(
                $"{adaptation} New people must first give such signal too, with a similar mix of classes.");
        }
    }

    private static TrustCheck OfChoice(RunResult result) => result switch
    {
        { Rotates: true } =>
            For($"The pipeline was named beforehand, and fitted anew in each of {result.Split.Folds} turns."),
        { Split.Folds: > 1 } => For($"""
            Each of {result.Split.Folds} test folds had a search of its own, which never saw it. The score is that of
            those searches; the saved winner comes from one more, on all the data.
            """),
        _ => For(
            $"The winner was chosen on validation data, before the {result.Test.Windows:N0} test windows were scored."),
    };

    private static IEnumerable<TrustCheck> OfAccuracy(RunResult result)
    {
        var test = result.Test;
        var headline = result.Headline;
        yield return headline.Interval switch
        {
            null => Against($"The test set is one recording of one person, so the score has no interval."),
            { Units: < PairedTests.LeastPairs } few =>
                Against($"The score rests on only {few.Units} {few.Unit}, too few for a dependable interval."),
            var point when point.Low == point.High =>
                Against($"All {point.Units} {point.Unit} scored the same. Others may score less."),
            var range => TrustCheck.Of(
                isGood: range.High - range.Low < WideInterval && range.Low > headline.Chance,
                $"""
                Given the spread among {range.Units} {range.Unit},
                the true {headline.Name} is likely {range.Low:0.0%} to {range.High:0.0%}.
                """),
        };

        var gap = result.RandomSplitBalancedAccuracy - test.BalancedAccuracy;
        if (!result.Split.Optimistic && gap > NotableGap)
        {
            yield return For($"""
                A random split of windows would flatter the model by {100 * gap:0.0} points. This score avoids that.
                """);
        }
    }

    private static IEnumerable<TrustCheck> OfVerification(RunResult result, VerificationScores scores)
    {
        if (scores.People < PairedTests.LeastPairs)
        {
            yield return Against($"The score rests on only {scores.People} people.");
        }

        yield return Against($"""
            The equal error rate takes its threshold in hindsight. In use, expect the errors of the saved threshold.
            """);
        foreach (var caveat in result.Winner.Matching?.Thresholds.Caveats() ?? [])
        {
            yield return Against($"{caveat}");
        }

        yield return Against(
            $"If people were enrolled and probed in one sitting, expect many times more errors on another day.");
    }

    private static IEnumerable<TrustCheck> OfSearch(RunResult result)
    {
        if (result.Winner.Undertrained)
        {
            yield return Against($"The winner is undertrained: it was still improving when its time ran out.");
        }

        var cells = result.Comparison?.Cells ?? [];
        var hurried = cells.Where(cell => cell.Undertrained).Select(cell => cell.Features).Distinct().ToList();
        if (hurried.Count > 0)
        {
            yield return Against(
                $"Undertrained, and so perhaps better than they look here: {string.Join(", ", hurried)}.");
        }

        if (cells.Count(cell => cell.BalancedAccuracy is null) is > 0 and var empty)
        {
            yield return Against(
                $"There is no test score for {empty} of the comparison's {cells.Count} cells. The table says why.");
        }

        if (result.Interrupted)
        {
            yield return Against($"The search was interrupted, so the winner is only the best so far.");
        }
    }
}
