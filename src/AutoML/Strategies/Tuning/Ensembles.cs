using System.Diagnostics;
using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Greedy ensemble selection (Caruana et al. 2004) over the validation scores of finished trials. The sum still exports as one graph.</summary>
internal sealed class Ensembles(TrialEvaluator evaluator)
{
    private const int PoolSize = 12;
    private const int MostSteps = 6;

    /// <summary>Null where no sum is clearly better than the best trial alone.</summary>
    public Trial? Build(IReadOnlyList<Trial> trials, Func<IReadOnlyList<Pipeline>, bool> affordable)
    {
        var started = Stopwatch.GetTimestamp();
        var pool = Trial.Rank(trials).Where(trial => trial is { Status: TrialStatus.Done, Members.Count: 1 })
            .Select(trial => (Trial: trial, Pipeline: Pipeline.Parse(trial.Members[0].Pipeline, evaluator.Fitter.Catalog)))
            .Where(entry => entry.Pipeline.HasGraph && !entry.Pipeline.TrainsInEpochs)
            .DistinctBy(entry => Family(entry.Pipeline)).Take(PoolSize).ToList();
        if (pool.Count < 2 || !evaluator.Objective.AllowsEnsembles)
        {
            return null;
        }

        var evidence = pool.ConvertAll(entry => evaluator.ScoresOf(entry.Trial));
        List<int> chosen = [0];
        var best = Assess(chosen);
        while (chosen.Count < MostSteps)
        {
            var (added, next) = Enumerable.Range(0, pool.Count)
                .Where(i => affordable([.. chosen.Append(i).Distinct().Select(member => pool[member].Pipeline)]))
                .Select(i => (i, Assess([.. chosen, i]))).DefaultIfEmpty((0, best)).MinBy(step => step.Item2.Loss);
            if (next.Loss > (1 - evaluator.Objective.Policy.EnsembleGain) * best.Loss)
            {
                break;
            }

            (chosen, best) = ([.. chosen, added], next);
        }

        var members = chosen.CountBy(i => i).Select(member => (pool[member.Key].Trial, Count: member.Value)).ToList();
        return members.Count < 2 ? null : new Trial
        {
            Pipeline = $"ensemble of trials {string.Join(", ", members.Select(member => member.Trial.Number))}",
            Status = TrialStatus.Done,
            Validation = best.Validation,
            Loss = best.Loss,
            Seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3),
            Members = [.. members.Select(member => member.Trial.Members[0] with { Weight = member.Trial.Members[0].Weight * member.Count * best.Weight })],
        };

        ValidationScore Assess(List<int> picks) => evaluator.Objective.Assess([.. evidence[0].Select((first, fold) =>
        {
            var sum = new Matrix(first.Scores.Rows, first.Scores.Columns);
            picks.ForEach(i => TensorPrimitives.MultiplyAdd(evidence[i][fold].Scores.Data, (float)pool[i].Trial.Members[0].Weight, sum.Data, sum.Data));
            return first with { Scores = sum };
        })]);
    }

    // Trials that differ only in the learner's options err alike, so only the best of them is offered.
    private static string Family(Pipeline pipeline) => $"{string.Join('+', pipeline.Features.Select(feature => feature.Name))}>{pipeline.Learner.Name}";
}
