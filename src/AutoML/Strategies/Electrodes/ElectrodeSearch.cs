using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>
/// Forward selection of electrodes, then swaps in the largest set. Sets are ranked by validation loss, which still tells them apart where
/// accuracy has saturated. It holds training windows only.
/// </summary>
internal sealed class ElectrodeSearch(RunPlan plan, PipelineFitter fitter, Pipeline pipeline, RunLog log)
{
    private const int MostSwapRounds = 2;
    private readonly IReadOnlyList<string> candidates = fitter.Training.Shape.Channels;
    private readonly Dictionary<string, Trial> tried = [];

    /// <summary>The sets that were validated.</summary>
    public int Tried => tried.Count;

    /// <summary>Whether the time ended before every set that the method asks for was tried.</summary>
    public bool CutShort { get; private set; }

    /// <summary>The best set of each size from 1 to <paramref name="count"/>.</summary>
    public IReadOnlyList<string[]> Run(int count, Deadline deadline)
    {
        var (sets, order) = (new List<string[]>(), candidates);
        for (var size = 1; size <= count; size++)
        {
            // Larger sets cost more, so they get more of the time. What did well in the last step is tried first.
            var time = new Deadline(deadline.Seconds is null ? null : deadline.Left * size / Enumerable.Range(size, count - size + 1).Sum());
            var kept = sets.LastOrDefault([]);
            order = Ranked(kept, [.. order.Except(kept)], time, atLeastOne: true);
            sets.Add(Loss([.. kept, order[0]]) < double.MaxValue ? Sorted([.. kept, order[0]])
                : throw new BadInputException($"No set of {size} electrodes could be validated: {tried.Values.Last().Note}"));
            Announce(sets[^1]);
        }

        for (var round = 0; round < MostSwapRounds && count > 1; round++)
        {
            foreach (var old in sets[^1])
            {
                string[] kept = [.. sets[^1].Where(name => name != old)];
                var best = Ranked(kept, [.. order.Prepend(old).Union(candidates).Except(kept)], deadline, atLeastOne: false)[0];

                // Among hundreds of swaps, some win by luck alone.
                if (Loss([.. kept, best]) < Loss(sets[^1]) - Calibration.StandardError(fitter.Validation.Folds.Sum(fold => fold.Validation.Length)))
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

    /// <summary>The <paramref name="others"/>, by the loss that each gives beside the electrodes that are <paramref name="kept"/>.</summary>
    private string[] Ranked(string[] kept, string[] others, Deadline time, bool atLeastOne)
    {
        var sets = others.Select(name => Sorted([.. kept, name])).Where(set => !tried.ContainsKey(Key(set))).ToList();
        var trials = new Trial?[sets.Count];
        log.Activity(kept.Length == 0 ? "trying each electrode alone" : $"trying each electrode beside {string.Join(", ", kept)}");
        Workers.For(sets.Count, i => trials[i] = time.Left > 0 || (i == 0 && atLeastOne) ? Validate(sets[i]) : null);
        CutShort |= trials.Contains(null);
        foreach (var (set, trial) in sets.Zip(trials).Where(pair => pair.Second is not null))
        {
            tried[Key(set)] = trial!;
        }

        return [.. others.OrderBy(name => Loss([.. kept, name]))];
    }

    private Trial Validate(string[] set)
    {
        using var cache = new Cache(fitter.Cache.BudgetBytes / 4);
        var narrow = new PipelineFitter(fitter.Training.Narrow(set, cache), fitter.Validation, fitter.Settings, cache);
        return new TrialEvaluator(narrow, plan.Objective(narrow), plan.Catalog, _ => { }).Run(1, pipeline, [], null);
    }

    private void Announce(string[] set) =>
        log.Activity(Invariant($"{string.Join(", ", set)}: validation {tried[Key(set)].Validation:0.0%}, loss {Loss(set):0.000}"));
}
