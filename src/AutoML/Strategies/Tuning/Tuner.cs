using System.Runtime.CompilerServices;

namespace EegMl.AutoML;

/// <summary>
/// A tree-structured Parzen estimator (Bergstra et al. 2011). It counts how often each stage and each value occurs
/// among the best trials and among the rest, draws pipelines near the best, and proposes the one that the counts favour
/// most for what it costs.
/// </summary>
/// <param name="space">What it may propose.</param>
/// <param name="costAfter">Given the pipelines that were tried, the seconds that another would take.</param>
internal sealed class Tuner(SearchSpace space, Func<IEnumerable<Pipeline>, Func<Pipeline, double>> costAfter)
{
    private const int Candidates = 16;
    private const int MostDraws = 400;

    // One proposal in this many ignores the trials so far, so that the search can leave a local optimum.
    private const int ProposalsPerExploration = 10;

    // The good trials are the best fifth, and at most this many.
    private const int MostGood = 8;

    // A pipeline that costs ten times as much must be about twice as promising. Costs under a fraction of a second
    // hardly differ.
    private const double CostWeight = 0.3;
    private const double LeastCostSeconds = 0.2;

    // The scale of the Gumbel noise on a pipeline's promise, which keeps rare moves in play.
    private const double NoiseScale = 0.5;

    // What a trial counts for the values next to its own, in an ordered option.
    private const double NeighbourWeight = 0.4;

    private readonly ConditionalWeakTable<Pipeline, List<Gene>> genesOfTrials = [];

    /// <summary>Ignores the trials so far. It is the yardstick that the tuner is measured against.</summary>
    public bool Blind { get; init; }

    /// <summary>Null where nothing that is <paramref name="acceptable"/> could be drawn.</summary>
    public Pipeline? Propose(IReadOnlyList<Pipeline> bestFirst, Func<Pipeline, bool> acceptable, Random random)
    {
        var mutations = new Mutations(space, random);
        if (Blind || bestFirst.Count == 0 || random.Next(ProposalsPerExploration) == 0)
        {
            return Draw(mutations.Anywhere).FirstOrDefault();
        }

        var cost = costAfter(bestFirst);
        var goodCount = Math.Clamp(bestFirst.Count / 5, 1, MostGood);
        var good = ByOption(bestFirst.Take(goodCount));
        var rest = ByOption(bestFirst.Skip(goodCount));
        return Draw(Child).Concat(Draw(mutations.Anywhere)).Take(Candidates).MaxBy(Promise);

        Pipeline Child()
        {
            // The cube favours the very best as parents. A third of the children take a second step.
            var child = mutations.Near(bestFirst[(int)(goodCount * Math.Pow(random.NextDouble(), 3))]);
            return random.Next(3) == 0 ? mutations.Near(child) : child;
        }

        IEnumerable<Pipeline> Draw(Func<Pipeline> draw) =>
            Enumerable.Range(0, MostDraws).Select(_ => draw()).Where(acceptable);

        // Averaged within a stage, so that a stage with many options does not outvote the others.
        double Promise(Pipeline pipeline) =>
            Genes(pipeline).GroupBy(gene => gene.Stage)
                .Sum(stage => stage.Average(gene => Math.Log(Density(gene, good) / Density(gene, rest))))
            - (CostWeight * Math.Log(cost(pipeline) + LeastCostSeconds))
            - (NoiseScale * Math.Log(-Math.Log(random.NextDouble() + 1e-12) + 1e-12));
    }

    private static double Density(Gene gene, ILookup<(string Stage, string Option), Gene> trials)
    {
        var seen = trials[(gene.Stage, gene.Option)];
        var near = seen.Sum(other => other.Value == gene.Value ? 1
            : gene.Ordered && Math.Abs(other.Value - gene.Value) == 1 ? NeighbourWeight
            : 0);
        return (near + (1.0 / gene.Values)) / (seen.Count() + 1);
    }

    private ILookup<(string Stage, string Option), Gene> ByOption(IEnumerable<Pipeline> trials) =>
        trials.SelectMany(trial => genesOfTrials.GetValue(trial, Genes)).ToLookup(gene => (gene.Stage, gene.Option));

    private List<Gene> Genes(Pipeline pipeline)
    {
        var stages = pipeline.Stages.ToList();
        var names = space.Joins.SelectMany(join => join).Concat(space.Learners)
            .Select(choice => choice.Stage.Name).Distinct();
        return
        [
            .. names.Select(name =>
                new Gene($"has {name}", "", stages.Exists(stage => stage.Name == name) ? 1 : 0, 2, Ordered: false)),
            .. stages.SelectMany(stage => space.Dimensions(stage).Select(option =>
                new Gene(stage.Name, option.Property, option.IndexIn(stage), option.Values.Count, option.Ordered))),
        ];
    }

    /// <summary>One choice in a pipeline: the index of an option's value, among so many values.</summary>
    private sealed record Gene(string Stage, string Option, int Value, int Values, bool Ordered);
}
