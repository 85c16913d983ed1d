using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// La Rocca's forward-backward choice, on the inner fold: first the bands, on the best single group's electrodes, then
/// the sets, with those bands. Candidates come in the order of their own scores, and stay if they improve the sum.
/// </summary>
internal sealed class StepwiseChoice(InnerFoldFit innerFit)
{
    private readonly List<FusionStep> steps = [];

    public FusionChoice Choose()
    {
        var metrics = innerFit.Metrics;
        var singles = JudgeEach([.. metrics.Select(metric => new[] { metric })]);
        var best = metrics[Array.IndexOf(singles, singles.Max())].Group.Set;
        var bands = Climb(
            "band", metrics.Where(metric => metric.Group.Set == best).ToLookup(metric => metric.Group.Band));
        var sets = Climb(
            "set", metrics.Where(metric => bands.Contains(metric.Group.Band)).ToLookup(metric => metric.Group.Set));
        var alone = metrics.Zip(
            singles, (metric, merit) => new FusionSingle(metric.Group.Band, metric.Group.Set, merit.Accuracy));
        return new FusionChoice([.. alone], [.. steps], bands, sets);
    }

    private string[] Climb(string kind, ILookup<string, GroupMetric> candidates)
    {
        var kept = new List<(string Name, float[] Scores)>();
        var total = innerFit.Scores([]);
        var reached = (Accuracy: -1.0, Clearance: 0.0);
        var bestFirst = candidates.Zip(JudgeEach([.. candidates])).OrderByDescending(pair => pair.Second);
        foreach (var (candidate, _) in bestFirst)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            var scores = innerFit.Scores(candidate);
            if (!Improves(Plus(scores, 1), candidate.Key, added: true))
            {
                continue;
            }

            foreach (var earlier in kept.ToArray())
            {
                if (Improves(Plus(earlier.Scores, -1), earlier.Name, added: false))
                {
                    kept.Remove(earlier);
                }
            }

            kept.Add((candidate.Key, scores));
        }

        return [.. kept.Select(member => member.Name)];

        float[] Plus(float[] scores, float sign)
        {
            var sums = new float[total.Length];
            TensorPrimitives.MultiplyAdd(scores, sign, total, sums);
            return sums;
        }

        bool Improves(float[] sums, string name, bool added)
        {
            var merit = innerFit.Judge(sums);
            if (merit.CompareTo(reached) <= 0)
            {
                return false;
            }

            total = sums;
            reached = merit;
            steps.Add(new FusionStep(kind, name, added, merit.Accuracy));
            return true;
        }
    }

    private (double Accuracy, double Clearance)[] JudgeEach(IEnumerable<GroupMetric>[] candidates)
    {
        var merits = new (double, double)[candidates.Length];
        Workers.For(candidates.Length, i => merits[i] = innerFit.Judge(innerFit.Scores(candidates[i])));
        return merits;
    }
}
