using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>
/// Forward selection of electrodes, then swaps in the largest set. Sets are ranked by validation loss, which still
/// tells them apart where accuracy has saturated.
/// </summary>
internal sealed class ElectrodeSearch(SearchContext context, Pipeline pipeline)
{
    private const int MostSwapRounds = 2;
    private readonly IReadOnlyList<string> candidates = context.Fitter.Training.Shape.Channels;
    private readonly Dictionary<string, Trial> tried = [];

    /// <summary>The sets that were validated.</summary>
    public int Tried => tried.Count;

    /// <summary>Whether the time ended before every set that the method asks for was tried.</summary>
    public bool CutShort { get; private set; }

    /// <summary>The best set of each size from 1 to <paramref name="count"/>.</summary>
    public IReadOnlyList<string[]> Run(int count, Deadline deadline)
    {
        var sets = new List<string[]>();
        var order = candidates;
        for (var size = 1; size <= count; size++)
        {
            // Larger sets cost more, so they get more of the time. What did well in the last step is tried first.
            var share = (double)size / Enumerable.Range(size, count - size + 1).Sum();
            var time = new Deadline(deadline.Seconds is null ? null : deadline.Left * share);
            var kept = sets.LastOrDefault([]);
            Validate([Sorted([.. kept, order.Except(kept).First()])], new Deadline(null));
            order = Ranked(kept, [.. order.Except(kept)], time);
            sets.Add(Loss([.. kept, order[0]]) < double.MaxValue
                ? Sorted([.. kept, order[0]])
                : throw new BadInputException(
                    $"No set of {size} electrodes could be validated: {tried.Values.Last().Note}"));
            Announce(sets[^1]);
        }

        // Among hundreds of swaps, some win by luck alone.
        var luck = context.Objective.Policy.StandardError(context.Fitter.Validation.Windows);
        for (var round = 0; round < MostSwapRounds && count > 1; round++)
        {
            foreach (var old in sets[^1])
            {
                string[] kept = [.. sets[^1].Where(name => name != old)];
                var best = Ranked(kept, [.. order.Prepend(old).Union(candidates).Except(kept)], deadline)[0];
                if (Loss([.. kept, best]) < Loss(sets[^1]) - luck)
                {
                    sets[^1] = Sorted([.. kept, best]);
                    Announce(sets[^1]);
                }
            }
        }

        return sets;
    }

    private string[] Sorted(string[] set) => [.. candidates.Intersect(set)];

    private string Key(string[] set) => string.Join('\n', Sorted(set));

    private double Loss(string[] set) => tried.GetValueOrDefault(Key(set))?.Loss ?? double.MaxValue;

    /// <summary>The <paramref name="others"/>, by the loss that each gives beside those that are kept.</summary>
    private string[] Ranked(string[] kept, string[] others, Deadline time)
    {
        context.Log.Activity(
            $"trying each electrode {(kept.Length == 0 ? "alone" : $"beside {string.Join(", ", kept)}")}");
        Validate(others.Select(name => Sorted([.. kept, name])), time);
        return [.. others.OrderBy(name => Loss([.. kept, name]))];
    }

    private void Validate(IEnumerable<string[]> sets, Deadline time)
    {
        var untried = sets.Where(set => !tried.ContainsKey(Key(set))).ToList();
        var series = untried.ConvertAll(set => TrialSeries.Of(new PlannedTrial(pipeline) { Channels = set }));
        context.Loop.Run(series, () => time.Left);
        foreach (var (set, trial) in untried.Zip(series.Select(own => own.Outcome)))
        {
            if (trial.Note == PlannedTrial.OutOfTime)
            {
                CutShort = true;
            }
            else
            {
                tried[Key(set)] = trial;
            }
        }
    }

    private void Announce(string[] set) => context.Log.Activity(
        Invariant($"{string.Join(", ", set)}: validation {tried[Key(set)].Validation:0.0%}, loss {Loss(set):0.000}"));
}
