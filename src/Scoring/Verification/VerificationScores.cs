namespace EegMl.Scoring;

/// <summary>How well claims of identity were judged, a window at a time. Rates are fractions from 0 to 1.</summary>
public sealed record VerificationScores
{
    private const int MostRanks = 20;

    /// <summary>The protocol in words, such as <c>gesture-independent, unknown users</c>.</summary>
    public string Protocol { get; init; } = "";

    /// <summary>How many people were enrolled.</summary>
    public int People { get; init; }

    /// <summary>Comparisons of a window with its own person's template.</summary>
    public int Genuine { get; init; }

    /// <summary>Comparisons of a window with another person's template.</summary>
    public int Impostor { get; init; }

    /// <summary>The equal error rate.</summary>
    public double Eer { get; init; }

    /// <summary>The false non-match rate where the false match rate is 1%.</summary>
    public double FnmrAtFmr1Percent { get; init; }

    /// <summary>The false non-match rate where the false match rate is 0.1%.</summary>
    public double FnmrAtFmr01Percent { get; init; }

    /// <summary>The detection error trade-off, by rising false match rate.</summary>
    public IReadOnlyList<DetPoint> Det { get; init; } = [];

    /// <summary>The share of windows whose own person is among the best 1, 2, 3 … templates.</summary>
    public IReadOnlyList<double> Ranks { get; init; } = [];

    /// <summary>The false match rate that the model's thresholds were set for, in validation.</summary>
    public double ChosenFalseMatchRate { get; init; }

    /// <summary>What those thresholds really gave here, for each probe length.</summary>
    public IReadOnlyList<OperatingPoint> Thresholds { get; init; } = [];

    /// <summary>Scores the comparisons of all tables together. A probe of n windows lasts a window and n − 1 steps.</summary>
    internal static VerificationScores Of(IReadOnlyList<ScoreTable> tables, Thresholds thresholds, double windowSeconds, double stepSeconds)
    {
        var (curve, ranks, people) = (ErrorCurve.Of(tables), tables.SelectMany(table => table.Ranks()).ToList(), tables.Max(table => table.Scores.Columns));
        return new VerificationScores
        {
            People = people,
            Genuine = curve.GenuineCount,
            Impostor = curve.ImpostorCount,
            Eer = curve.EqualErrorRate(),
            FnmrAtFmr1Percent = curve.FalseNonMatchRate(curve.Threshold(0.01)),
            FnmrAtFmr01Percent = curve.FalseNonMatchRate(curve.Threshold(0.001)),
            Det = curve.Det(),
            Ranks = [.. Enumerable.Range(1, Math.Min(people, MostRanks)).Select(best => ranks.Count(rank => rank <= best) / (double)ranks.Count)],
            ChosenFalseMatchRate = thresholds.FalseMatchRate,
            Thresholds = [.. ScoreTable.Lengths(tables).Select(windows =>
            {
                var (pooled, threshold) = (ErrorCurve.Of([.. tables.Select(table => table.Pool(windows))]), thresholds.For(windows));
                return new OperatingPoint(
                    windows, windowSeconds + ((windows - 1) * stepSeconds), threshold, pooled.FalseMatchRate(threshold), pooled.FalseNonMatchRate(threshold),
                    pooled.EqualErrorRate(), pooled.GenuineCount, pooled.ImpostorCount);
            })],
        };
    }
}

/// <summary>The two error rates at one threshold.</summary>
/// <param name="FalseMatchRate">The share of impostors that are accepted.</param>
/// <param name="FalseNonMatchRate">The share of true claims that are rejected.</param>
public sealed record DetPoint(double FalseMatchRate, double FalseNonMatchRate);

/// <summary>What a model's stored threshold gave for probes of one length.</summary>
/// <param name="Windows">Windows in a probe.</param>
/// <param name="Seconds">Signal in a probe.</param>
/// <param name="Threshold">The lowest score that is a match.</param>
/// <param name="FalseMatchRate">The share of impostors that were accepted.</param>
/// <param name="FalseNonMatchRate">The share of true claims that were rejected.</param>
/// <param name="Eer">The equal error rate at this length.</param>
/// <param name="Genuine">The number of true claims.</param>
/// <param name="Impostor">The number of false claims.</param>
public sealed record OperatingPoint(
    int Windows, double Seconds, double Threshold, double FalseMatchRate, double FalseNonMatchRate, double Eer, int Genuine, int Impostor);
