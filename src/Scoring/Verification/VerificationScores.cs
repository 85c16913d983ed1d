using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>
/// How well claims of identity were judged, a window at a time. Rates are fractions from 0 to 1.
/// With several test folds, or a gesture-dependent protocol, each rate is the mean over the folds and the gestures.
/// </summary>
public sealed record VerificationScores
{
    private const int MostRanks = 20;
    private const int DetSteps = 120;

    [JsonConstructor]
    internal VerificationScores()
    {
    }

    /// <summary>The protocol in words, such as <c>gesture-independent, unknown users</c>.</summary>
    public string Protocol { get; internal init; } = "";

    /// <summary>How many people were enrolled.</summary>
    public int People { get; internal init; }

    /// <summary>Comparisons of a window with its own person's template.</summary>
    public int Genuine { get; internal init; }

    /// <summary>Comparisons of a window with another person's template.</summary>
    public int Impostor { get; internal init; }

    /// <summary>The equal error rate.</summary>
    public double Eer { get; internal init; }

    /// <summary>The false non-match rate where the false match rate is 1%.</summary>
    public double FnmrAtFmr1Percent { get; internal init; }

    /// <summary>The false non-match rate where the false match rate is 0.1%.</summary>
    public double FnmrAtFmr01Percent { get; internal init; }

    /// <summary>The detection error trade-off, by rising false match rate.</summary>
    public IReadOnlyList<DetPoint> Det { get; internal init; } = [];

    /// <summary>The share of windows whose own person is among the best 1, 2, 3 … templates.</summary>
    public IReadOnlyList<double> Ranks { get; internal init; } = [];

    /// <summary>The false match rate that the model's thresholds were set for, in validation.</summary>
    public double ChosenFalseMatchRate { get; internal init; }

    /// <summary>What those thresholds really gave here, for each probe length.</summary>
    public IReadOnlyList<OperatingPoint> Thresholds { get; internal init; } = [];

    /// <summary>The interval of <see cref="Eer"/>. Null where nothing erred, and in runs of version 0.1.</summary>
    public RateInterval? EerInterval { get; internal init; }

    /// <summary>
    /// How many enrolled people and how many strangers a search of the gallery named, by probe length.
    /// </summary>
    public IReadOnlyList<IdentificationPoint> Identification { get; internal init; } = [];

    /// <summary>The errors of each enrolled person.</summary>
    public IReadOnlyList<SubjectErrors> Subjects { get; internal init; } = [];

    /// <summary>The scores of true and false claims. Null in runs of version 0.1.</summary>
    public ScoreHistogram? Histogram { get; internal init; }

    /// <summary>What a <c>LiveClaim</c> would have decided. Null in runs of version 0.1.</summary>
    public LivePoint? Live { get; internal init; }

    /// <summary>
    /// Scores tables, each with the thresholds of the model that made it. A probe of n windows lasts a window and n − 1
    /// steps.
    /// </summary>
    internal static VerificationScores Of(IReadOnlyList<JudgedTable> parts, double windowSeconds, double stepSeconds)
    {
        var tables = parts.Select(part => part.Table).ToList();
        var curves = tables.ConvertAll(table => ErrorCurve.Of(table));
        var ranks = tables.ConvertAll(table => table.Ranks().ToList());
        var people = tables.Max(table => table.Scores.Columns);
        var most = curves.Max(curve => curve.ImpostorCount);
        var lengths = ScoreTable.Lengths(tables).ToList();

        // A file is one probe, so identification is also measured at the length that every recording reaches.
        var shortest = tables.SelectMany(table => table.Recordings).Min(rows => rows.Length);
        return new VerificationScores
        {
            People = people,
            Genuine = curves.Sum(curve => curve.GenuineCount),
            Impostor = curves.Sum(curve => curve.ImpostorCount),
            Eer = curves.Average(curve => curve.EqualErrorRate()),
            FnmrAtFmr1Percent = At(0.01).FalseNonMatchRate,
            FnmrAtFmr01Percent = At(0.001).FalseNonMatchRate,
            Det = [.. Enumerable.Range(0, DetSteps + 1)
                .Select(step => At(Math.Pow(most, (step / (double)DetSteps) - 1))).Prepend(At(0)).Distinct()],
            Ranks = [.. Enumerable.Range(1, Math.Min(people, MostRanks))
                .Select(best => ranks.Average(own => own.Count(rank => rank <= best) / (double)own.Count))],
            ChosenFalseMatchRate = parts[0].Thresholds.FalseMatchRate,
            Thresholds = [.. lengths.Select(windows => Operating(parts, windows, Seconds(windows)))
                .OfType<OperatingPoint>()],
            EerInterval = EerBootstrap.Of(tables),
            Identification = [.. lengths.Append(Math.Max(lengths[^1], shortest)).Distinct()
                .Select(windows => IdentificationPoint.Of(parts, windows, Seconds(windows)))
                .OfType<IdentificationPoint>()],
            Subjects = [.. SubjectErrors.Of(parts)],
            Histogram = ScoreHistogram.Of(parts),
            Live = LivePoint.Of(parts, Seconds),
        };

        double Seconds(int windows) => windowSeconds + ((windows - 1) * stepSeconds);

        DetPoint At(double rate) => Mean(curves.ConvertAll(curve => curve.Point(curve.Threshold(rate))));
    }

    /// <summary>Null where no part has a true claim of this length.</summary>
    private static OperatingPoint? Operating(IReadOnlyList<JudgedTable> parts, int windows, double seconds)
    {
        var pooled = parts.Select(part => (Table: part.Table.Pool(windows), Threshold: part.Thresholds.For(windows)))
            .Where(part => part.Table.Genuine.Any())
            .Select(part => (Curve: ErrorCurve.Of(part.Table), part.Threshold)).ToList();
        return pooled.Count == 0 ? null : new OperatingPoint
        {
            Windows = windows,
            Seconds = seconds,
            Threshold = pooled.Average(part => part.Threshold),
            FalseMatchRate = pooled.Average(part => part.Curve.FalseMatchRate(part.Threshold)),
            FalseNonMatchRate = pooled.Average(part => part.Curve.FalseNonMatchRate(part.Threshold)),
            Eer = pooled.Average(part => part.Curve.EqualErrorRate()),
            Genuine = pooled.Sum(part => part.Curve.GenuineCount),
            Impostor = pooled.Sum(part => part.Curve.ImpostorCount),
        };
    }

    private static DetPoint Mean(List<DetPoint> points) =>
        new(points.Average(point => point.FalseMatchRate), points.Average(point => point.FalseNonMatchRate));
}
