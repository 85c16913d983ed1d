using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>
/// Finds what the winner relies on, by refitting and testing it without each part of the signal in turn.
/// </summary>
internal sealed class RelianceAudit : Audit
{
    /// <summary>
    /// Seconds on one core for all refits, by the stages' estimates, which leave out reading and scoring.
    /// </summary>
    private const double UsualSeconds = 6;

    /// <summary>The part of the threads' time that those estimates account for.</summary>
    private const double Efficiency = 0.6;

    /// <summary>
    /// A run of over a minute may spend more, and a shorter one must spend less: this share of its time.
    /// </summary>
    private const double TimeShare = 0.1;

    /// <summary>The cheapest plan may cost this many times the usual, before the audit is left out.</summary>
    private const double Overdraft = 6;

    /// <summary>Left at the end, to write the result and the report.</summary>
    private const double ReportSeconds = 2;

    public override string Name => "the reliance audit";

    public override double ReservedSeconds(Deadline deadline) => TimeShare * deadline.Seconds ?? 0;

    public override RunResult AfterTest(FinishedRun run, RunResult result)
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        var shape = run.Corpus.Windows.Shape;
        var parts = SignalPart.All(shape);
        var filters = run.Tested.SelectMany(tested => tested.Search.Model.Members)
            .SelectMany(member => member.Fitted.Blocks)
            .DistinctBy(block => block.Filter.Key)
            .Select(block => block.Filter.Preprocessor.Filter)
            .ToList();
        var unseen = parts.Where(part => part.IsStoppedBy(filters, shape.RateHz)).ToHashSet();

        // A group of electrodes alone and the others alone cost about one refit together.
        var plan = Plan(run, refits: 1 + parts.Count - unseen.Count);
        using var filtered = new Cache(run.Corpus.Cache.BudgetBytes / 2);
        run.Corpus.Cache.Clear();
        var refitter = new Refitter(plan, run.Task, filtered);
        var whole = refitter.Whole();
        var findings = new List<Reliance>();
        List<string> sentences = [.. Method(plan, refitter, whole)];
        foreach (var part in parts)
        {
            try
            {
                findings.Add(unseen.Contains(part)
                    ? Finding(part, whole, whole, result.Test) with { Unseen = true }
                    : Measure(part, refitter, whole, result));
            }
            catch (BadInputException error)
            {
                sentences.Add($"It cannot be refitted without {part.Name}: {error.Message}");
            }
            catch (OperationCanceledException) when (findings.Exists(finding => !finding.Unseen))
            {
                var left = parts.SkipWhile(other => other != part).Select(other => other.Name);
                sentences.Add($"The run ended before these were measured: {string.Join(", ", left)}.");
                break;
            }
        }

        if (parts.All(part => part.Channels.Count == 0))
        {
            run.Log.Note(
                "Reliance on electrodes was not measured, since their names do not place them in several regions.");
        }

        return result with { Reliance = findings, RelianceMethod = string.Join(' ', sentences) };
    }

    private static RefitPlan Plan(FinishedRun run, int refits)
    {
        var deadline = run.Deadline;
        var perSecond = Efficiency * Workers.Threads;
        var earned = deadline.Seconds is null ? 0 : TimeShare * deadline.Elapsed * perSecond;
        var seconds = Math.Min(Math.Max(UsualSeconds, earned), (deadline.Left - ReportSeconds) * perSecond);
        RefitPlan? cheapest = null;
        foreach (var plan in RefitPlan.Candidates(run))
        {
            if (refits * plan.Seconds <= seconds)
            {
                return plan;
            }

            // A further short cut must save at least a tenth of the time.
            cheapest = cheapest is null || plan.Seconds < 0.9 * cheapest.Seconds ? plan : cheapest;
        }

        return cheapest is null ? throw new BadInputException("It needs more --memory.")
            : refits * cheapest.Seconds <= Overdraft * Math.Max(UsualSeconds, seconds) ? cheapest
            : throw new BadInputException($"The winner is too slow to refit {refits} times, even on a sample.");
    }

    private static Reliance Measure(SignalPart part, Refitter refitter, RefitScore whole, RunResult result)
    {
        if (part.Channels.Count == 0)
        {
            return Finding(part, whole, refitter.WithoutBands(part), result.Test);
        }

        var without = refitter.WithOnly([.. result.Data.Channels.Except(part.Channels)]);
        return Finding(part, whole, without, result.Test) with
        {
            Alone = refitter.WithOnly(part.Channels).BalancedAccuracy,
            WaveformAlone = part.Name == Reliance.Eyes ? refitter.WaveformOf(part.Channels)?.BalancedAccuracy : null,
        };
    }

    private static Reliance Finding(SignalPart part, RefitScore whole, RefitScore without, TestScores test)
    {
        var loss = whole.BalancedAccuracy - without.BalancedAccuracy;
        return new Reliance
        {
            Without = part.Name,
            Channels = part.Channels,
            BalancedAccuracy = Math.Clamp(test.BalancedAccuracy - loss, 0, 1),
            Loss = loss,
            Margin = PairedLoss.Margin(whole.Predictions, without.Predictions),
            Eer = test.Eer + without.Eer - whole.Eer is { } eer ? Math.Clamp(eer, 0, 1) : null,
        };
    }

    private static IEnumerable<string> Method(RefitPlan plan, Refitter refitter, RefitScore whole)
    {
        yield return refitter.KeepsNetwork
            ? "A network takes too long to train again for each part. It was kept, and the classifier on its embedding "
                + "was refitted and tested without each part, so a loss may partly reflect input that it never saw."
            : Reliance.FullMethod;
        if (plan.ShortCuts.Count > 0)
        {
            yield return $"To save time, the refits used {string.Join("; ", plan.ShortCuts)}.";
        }

        if (plan.ShortCuts.Count > 0 || refitter.KeepsNetwork)
        {
            yield return Invariant($"With the whole signal such a refit scored {whole.BalancedAccuracy:0.0%}. ")
                + "Losses count from there, and a score without a part is an estimate: the test score less that loss.";
        }
    }
}
