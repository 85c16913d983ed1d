using System.Diagnostics;
using System.Numerics.Tensors;
using EegMl.Core;
using MathNet.Numerics.Distributions;

namespace EegMl.AutoML;

/// <summary>
/// Makes the model that a search ends with: a weighted sum of the logits of the portfolio's core and of the best
/// networks, which still exports as one graph. The best of many tuned trials is mostly the luckiest, so it joins only
/// on real evidence.
/// </summary>
internal sealed class Ensembles(SearchContext context, SearchBudget budget)
{
    public const int MostMembers = 8;

    // Where the user has left less of the core, the best trials of other families fill it up.
    private const int LeastBaseline = 3;

    // The chance that any tuned trial joins by luck alone.
    private const double LuckyJoins = 0.02;

    // It has beaten the best of the core clearly, so it outweighs that.
    private const double ChallengerWeight = 2;

    // Each must be trained again for the final model, its thresholds and its audit.
    private const int MostNetworks = 2;

    // Networks learn much the same from the same windows, so one that is far behind another only dilutes it.
    private const double MostNetworkLossRatio = 1.25;

    /// <summary>Of the best trial with each network, best first, those that get a vote.</summary>
    /// <param name="best">One for each network.</param>
    /// <param name="favourite">One of them that votes alone, unless another is far ahead of it.</param>
    public static List<Trial> Voters(List<Trial> best, Trial? favourite)
    {
        var close = best.FindAll(trial => trial.Loss <= MostNetworkLossRatio * best[0].Loss);
        return favourite is not null && close.Contains(favourite) ? [favourite] : [.. close.Take(MostNetworks)];
    }

    /// <summary>
    /// The members with a network, as a learner or for an embedding. Validation within people's training recordings
    /// also rewards a network for learning those by heart, so there the portfolio's network is favoured.
    /// </summary>
    public List<Trial> Networks(IReadOnlyList<Trial> trials)
    {
        var best = Eligible(trials).Where(trial => trial.TrainedInEpochs).DistinctBy(NetworkOf).ToList();
        var favourite = context.Settings.IsIdentity && context.Fitter.Validation.IsWeak
            ? best.Find(trial => NetworkOf(trial) == Portfolio.NetworkForPeople)
            : null;
        return Voters(best, favourite);

        string NetworkOf(Trial trial) => PipelineOf(trial).TrainedInEpochs.First().Name;
    }

    /// <summary>The trials that are members without having to prove it: the core, and any that fill it up.</summary>
    public List<Trial> Baseline(IReadOnlyList<Trial> trials, Func<Pipeline, bool> isCore)
    {
        var eligible = Eligible(trials).FindAll(trial => !trial.TrainedInEpochs);
        var baseline = eligible.FindAll(trial => isCore(PipelineOf(trial)));
        var others = eligible.DistinctBy(Family).ExceptBy(baseline.Select(Family), Family);
        return [.. baseline, .. others.Take(LeastBaseline - baseline.Count)];
    }

    /// <summary>Null where the trial that leads already is the model.</summary>
    public Trial? Build(IReadOnlyList<Trial> trials, Func<Pipeline, bool> isCore)
    {
        var started = Stopwatch.GetTimestamp();
        var eligible = Eligible(trials);
        var leader = Trial.Rank(trials)[0];
        if (!leader.IsEnsemble && !eligible.Contains(leader))
        {
            return null;
        }

        var classical = Classical(Baseline(trials, isCore), eligible.FindAll(trial => !trial.TrainedInEpochs));
        var members = Affordable(WithNetworks(classical, Networks(trials)));
        return members is [var only] && only.Trial == leader
            ? null
            : Combine(members) with { Seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3) };
    }

    /// <summary>Best first. A stage without ONNX would cost the graph.</summary>
    private List<Trial> Eligible(IReadOnlyList<Trial> trials) =>
    [
        .. Trial.Rank(trials)
            .Where(trial => trial is { Status: TrialStatus.Done, IsEnsemble: false } && PipelineOf(trial).HasGraph),
    ];

    private List<Member> Classical(List<Trial> baseline, List<Trial> eligible)
    {
        if (baseline.Count == 0)
        {
            return [];
        }

        var tuned = eligible.Except(baseline).ToList();
        var losses = Losses([.. baseline, .. tuned.Take(1)]);
        var weights = EnsembleWeights.Of(losses[..baseline.Count]);
        var members = baseline.Select((trial, i) => new Member(trial, weights[i], losses[i].Scale)).ToList();
        var needed = -Normal.InvCDF(0, 1, LuckyJoins / Math.Max(1, tuned.Count));

        // Where validation cannot tell the core from perfect, a lead is only a closer fit to its recordings.
        if (tuned.Count > 0 && !baseline.Exists(context.Objective.IsUnbeatable)
            && losses[..baseline.Count].MinBy(own => own.Loss)!.Behind(losses[^1]) > needed)
        {
            members.Add(new Member(tuned[0], ChallengerWeight, losses[^1].Scale));
        }

        return members;
    }

    /// <summary>
    /// A network is validated on the first fold alone, so it is weighed against the others there. Those keep their
    /// proportions, which all folds have set.
    /// </summary>
    private List<Member> WithNetworks(List<Member> classical, List<Trial> networks)
    {
        if (networks.Count == 0)
        {
            return classical;
        }

        var losses = networks.Concat(classical.Select(member => member.Trial))
            .Select(context.Evaluator.FirstFoldLosses).ToList();
        var weights = EnsembleWeights.Of(losses);
        var share = weights[networks.Count..].DefaultIfEmpty().Max();
        return
        [
            .. classical.Select(member => member with { Weight = member.Weight * share }),
            .. networks.Select((trial, i) => new Member(trial, weights[i], losses[i].Scale)),
        ];
    }

    private Pipeline PipelineOf(Trial trial) => Pipeline.Parse(trial.Members[0].Pipeline, context.Catalog);

    // Trials that differ only in their options err alike.
    private string Family(Trial trial) => string.Join('>', PipelineOf(trial).Stages.Select(stage => stage.Name));

    /// <summary>
    /// On the validation folds and, for as long as there is time to spare, on folds that are drawn anew.
    /// </summary>
    private List<UnitLosses> Losses(List<Trial> trials)
    {
        var scores = trials.ConvertAll(trial => context.Evaluator.ScoresOf(trial).ToList());
        var pipelines = trials.ConvertAll(PipelineOf);
        var seconds = trials.Sum(trial => trial.Seconds);
        foreach (var repeat in context.Task.RepeatedFits(context.Fitter))
        {
            if (context.Deadline.Seconds is null || context.Settings.Trials is not null
                || budget.Left(pipelines) < seconds)
            {
                break;
            }

            var clock = Stopwatch.StartNew();
            foreach (var (own, pipeline) in scores.Zip(pipelines))
            {
                own.AddRange(context.Evaluator.Observe(pipeline, repeat.Folds.Zip(repeat.Validation.Folds)));
            }

            seconds = clock.Elapsed.TotalSeconds;
        }

        return scores.ConvertAll(own => new UnitLosses(context.Objective.AsRanked(own)));
    }

    /// <summary>The heaviest member, and each further one that the time for refitting and scoring allows.</summary>
    private List<Member> Affordable(List<Member> members)
    {
        var kept = new List<Member>();
        foreach (var member in members.Where(own => own.Weight > 0).OrderByDescending(own => own.Weight))
        {
            var trials = kept.Append(member).Select(own => own.Trial).ToList();
            if (kept.Count == 0 || (kept.Count < MostMembers
                && budget.AllowsEnsemble(trials.ConvertAll(PipelineOf), budget.Retraining(trials))))
            {
                kept.Add(member);
            }
        }

        return kept;
    }

    private Trial Combine(List<Member> members)
    {
        var scores = members.ConvertAll(member => context.Evaluator.ScoresOf(member.Trial));
        var score = context.Objective.Assess([.. scores.MinBy(own => own.Count)!.Select((first, fold) =>
        {
            var sum = new Matrix(first.Scores.Rows, first.Scores.Columns);
            foreach (var (own, member) in scores.Zip(members))
            {
                TensorPrimitives.MultiplyAdd(own[fold].Scores.Data, (float)member.Factor, sum.Data, sum.Data);
            }

            return first with { Scores = sum };
        })]);
        var numbers = string.Join(", ", members.Select(member => member.Trial.Number));
        return new Trial
        {
            Pipeline = members is [var only] ? only.Trial.Pipeline : $"ensemble of trials {numbers}",
            Status = TrialStatus.Done,
            Validation = score.Validation,
            Loss = score.Loss,
            Note = members.Count == 1 ? $"Trial {numbers} again: no other is clearly better." : null,
            Members =
            [
                .. members.Select(member => member.Trial.Members[0] with
                {
                    Weight = member.Factor * score.Weight,
                    TrainingSeconds = member.Trial.TrainedInEpochs ? member.Trial.RefitSeconds : null,
                }),
            ],
            Undertrained = members[0].Trial.Undertrained,
            Preferred = true,
        };
    }

    /// <summary>A trial, its say in the vote, and the factor that calibrates its logits.</summary>
    private sealed record Member(Trial Trial, double Weight, double Scale)
    {
        public double Factor => Weight * Scale;
    }
}
