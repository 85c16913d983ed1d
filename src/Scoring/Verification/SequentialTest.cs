namespace EegMl.Scoring;

/// <summary>
/// Judges a claim while its windows arrive. It looks at their mean score after 1, 2, 4 … windows, up to the longest
/// length that has a threshold. The last look may spend half of the false match rate and the others share the rest,
/// so that all of them together accept no more impostors than that rate (Bonferroni).
/// </summary>
internal sealed class SequentialTest(Thresholds thresholds)
{
    /// <summary>From this length on, a score below that of the median impostor ends the test.</summary>
    private const int LeastToReject = 4;

    private double sum;
    private double spent;

    public int Windows { get; private set; }

    public double Score => sum / Windows;

    /// <summary>The threshold of the latest look.</summary>
    public double Threshold { get; private set; } = double.NaN;

    /// <summary>The most windows that it takes.</summary>
    public int Longest => thresholds.Steps[^1].Windows;

    /// <summary>Takes a window's score. True for accepted, false for rejected, and null while it needs more.</summary>
    public bool? Add(double score)
    {
        sum += score;
        Windows++;
        if (Windows >= Longest)
        {
            return Finish();
        }

        if (!Array.Exists(thresholds.Steps, step => step.Windows == Windows))
        {
            return null;
        }

        var share = thresholds.FalseMatchRate / 2 / (thresholds.Steps.Length - 1);
        spent += share;
        Threshold = thresholds.At(Windows, share);
        return Score >= Threshold ? true
            : Windows >= LeastToReject && Score < thresholds.At(Windows, 0.5) ? false
            : null;
    }

    /// <summary>Decides on the windows so far, with all of the rate that earlier looks have left.</summary>
    public bool Finish()
    {
        Threshold = thresholds.At(Windows, thresholds.FalseMatchRate - spent);
        return Score >= Threshold;
    }
}
