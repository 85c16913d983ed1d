using EegMl.Core;

namespace EegMl.Scoring;

/// <summary>How a probe is compared with a template.</summary>
public enum MatchMetric
{
    /// <summary>The cosine of the angle between them. A raw score is its Fisher's z.</summary>
    Cosine,

    /// <summary>Their distance, negated. A raw score is minus its logarithm.</summary>
    Euclidean,

    /// <summary>The log-likelihood ratio of one person against two, under probabilistic linear discriminant analysis.</summary>
    Plda,
}

/// <summary>The step from embeddings to the scores that verify people. A higher score is a better match.</summary>
public sealed record Matcher : Stage
{
    /// <summary>Fewer people than this give so rough a mean and spread that normalising by them adds errors.</summary>
    private const int LeastCohort = 30;
    private const int LeastNearest = 10;

    /// <summary>How a probe is compared with a template.</summary>
    public MatchMetric Metric { get; init; }

    /// <summary>How far the covariance within a person is drawn towards a sphere before it is whitened. At 1, it is left alone.</summary>
    public double Shrinkage { get; init; } = 0.7;

    /// <summary>
    /// How far the directions that part the training people are evened out: 0 leaves them, and 1 gives each the same variance.
    /// The strongest directions are overrated for people whom training never saw. PLDA weighs them itself.
    /// </summary>
    public double Whitening { get; init; } = 0.5;

    /// <summary>Scores are normalised against this share of the training people, the nearest ones (adaptive S-norm). 0 for raw scores.</summary>
    public double Cohort { get; init; } = 0.5;

    internal override string Name => "match";

    /// <summary>
    /// The options that suit fits on as few as this many people. Normalised and raw scores lie on different scales,
    /// so every fit that shares a threshold must use one result of this.
    /// </summary>
    internal Matcher For(int people) => people < LeastCohort ? this with { Cohort = 0 } : this;

    internal void Check()
    {
        Require(Shrinkage is > 0 and <= 1, "shrinkage must be above 0 and at most 1");
        Require(Whitening is >= 0 and <= 1 && Cohort is >= 0 and <= 1, "whitening and cohort must be from 0 to 1");
    }

    internal FittedMatcher Fit(Matrix embeddings, Labels labels)
    {
        Check();
        var people = Enumerable.Range(0, embeddings.Rows).GroupBy(row => labels.Classes[row]).OrderBy(own => own.Key).Select(own => own.ToArray()).ToList();
        Require(people.Count >= 2, "it needs at least two people to learn from");

        var space = PersonSpace.Fit(embeddings, people, Shrinkage, Metric == MatchMetric.Plda ? 0 : Whitening);
        var matcher = new FittedMatcher(Metric, space, [], 0);
        if (Cohort == 0)
        {
            return matcher;
        }

        var prepared = matcher.Prepare(embeddings);
        return matcher with
        {
            Cohort = [.. people.Select(rows => FittedMatcher.Template(prepared.TakeRows(rows)))],
            Nearest = Math.Clamp((int)Math.Round(Cohort * people.Count), Math.Min(LeastNearest, people.Count), people.Count),
        };
    }
}
