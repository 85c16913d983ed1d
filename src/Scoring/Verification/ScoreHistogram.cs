using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>
/// How the scores of single windows are distributed, in bins of one width. The outer bins hold all beyond.
/// </summary>
public sealed record ScoreHistogram
{
    private const int Bins = 48;

    /// <summary>
    /// The share of scores at either end that may lie beyond the bins, so that a few outliers squeeze nothing.
    /// </summary>
    private const double Beyond = 0.005;

    [JsonConstructor]
    internal ScoreHistogram()
    {
    }

    /// <summary>The score at which the first bin begins.</summary>
    public double Low { get; internal init; }

    /// <summary>The score at which the last bin ends.</summary>
    public double High { get; internal init; }

    /// <summary>The true claims in each bin.</summary>
    public IReadOnlyList<int> Genuine { get; internal init; } = [];

    /// <summary>The false claims in each bin.</summary>
    public IReadOnlyList<int> Impostor { get; internal init; } = [];

    /// <summary>The parts' scores are shifted so that their thresholds meet at the mean one.</summary>
    internal static ScoreHistogram Of(IReadOnlyList<JudgedTable> parts)
    {
        var threshold = parts.Average(part => part.Thresholds.For(1));
        var genuine = Sorted(table => table.Genuine);
        var impostor = Sorted(table => table.Impostor);
        double[] ends = [threshold, .. Ends(genuine), .. Ends(impostor)];
        var low = ends.Min();
        var high = Math.Max(ends.Max(), low + 1e-6);
        return new ScoreHistogram { Low = low, High = high, Genuine = Count(genuine), Impostor = Count(impostor) };

        double[] Sorted(Func<ScoreTable, IEnumerable<float>> scores) =>
        [
            .. (from part in parts
                let shift = threshold - part.Thresholds.For(1)
                from score in scores(part.Table)
                select score + shift).Order(),
        ];

        static double[] Ends(double[] sorted) =>
            [sorted[(int)(Beyond * sorted.Length)], sorted[^(1 + (int)(Beyond * sorted.Length))]];

        int[] Count(double[] scores)
        {
            var counts = new int[Bins];
            Array.ForEach(scores, score => counts[(int)Math.Clamp((score - low) / (high - low) * Bins, 0, Bins - 1)]++);
            return counts;
        }
    }
}
