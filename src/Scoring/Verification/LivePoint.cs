using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>
/// What deciding as soon as the evidence suffices gave, with one claim for each recording and template.
/// </summary>
public sealed record LivePoint
{
    [JsonConstructor]
    internal LivePoint()
    {
    }

    /// <summary>The share of impostors that were accepted.</summary>
    public double FalseMatchRate { get; internal init; }

    /// <summary>The share of true claims that were rejected.</summary>
    public double FalseNonMatchRate { get; internal init; }

    /// <summary>The mean length of signal after which a true claim was decided, without the filter's margin.</summary>
    public double Seconds { get; internal init; }

    /// <param name="parts">The comparisons.</param>
    /// <param name="seconds">How long so many windows last.</param>
    internal static LivePoint Of(IEnumerable<JudgedTable> parts, Func<int, double> seconds)
    {
        var claims = (
            from part in parts
            from rows in part.Table.Recordings
            from column in Enumerable.Range(0, part.Table.Scores.Columns)
            let outcome = Judge(rows.Select(row => part.Table.Scores[row, column]), part.Thresholds)
            select (IsTrue: part.Table.Own[rows[0]] == column, outcome.Accepted, outcome.Windows))
            .ToLookup(claim => claim.IsTrue);
        return new LivePoint
        {
            FalseMatchRate = claims[false].Average(claim => claim.Accepted ? 1.0 : 0),
            FalseNonMatchRate = claims[true].Average(claim => claim.Accepted ? 0 : 1.0),
            Seconds = claims[true].Average(claim => seconds(claim.Windows)),
        };
    }

    private static (bool Accepted, int Windows) Judge(IEnumerable<float> scores, Thresholds thresholds)
    {
        var test = new SequentialTest(thresholds);
        var accepted = scores.Select(score => test.Add(score)).FirstOrDefault(verdict => verdict is not null);
        return (accepted ?? test.Finish(), test.Windows);
    }
}
