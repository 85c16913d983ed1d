using System.Globalization;
using EegMl.AutoML;

namespace EegMl.Reports;

/// <summary>A study's result, and the one measure by which its cells are set side by side.</summary>
internal sealed class StudyRecord
{
    public StudyRecord(StudyResult result)
    {
        Result = result;
        Done = [.. result.Cells.Where(cell => cell.Result is not null)];
        Verifies = Done.Count > 0 && Done.All(cell => cell.Result!.Test.Eer is not null);
    }

    public StudyResult Result { get; }

    /// <summary>The cells that have a result.</summary>
    public IReadOnlyList<StudyCell> Done { get; }

    /// <summary>Whether every cell has an equal error rate. Otherwise accuracy is what they have in common.</summary>
    public bool Verifies { get; }

    public string Measure => Verifies ? "equal error rate" : ByAuc ? "AUC" : "balanced accuracy";

    private bool ByAuc =>
        Done.Count > 0 && Done.All(cell => cell.Result is { Metric: SearchMetric.Auc, Test.Auc: not null });

    public double Score(StudyCell cell) =>
        Verifies ? cell.Result!.Test.Eer!.Value
        : ByAuc ? cell.Result!.Headline.Score
        : cell.Result!.Test.BalancedAccuracy;

    public Interval? Interval(StudyCell cell) =>
        Verifies ? null : ByAuc ? cell.Result!.Headline.Interval : cell.Result!.Test.Interval;

    /// <summary>
    /// A cell's name, from its levels. A level that is a bare number or truth value gets its factor's name before it.
    /// </summary>
    public string Name(IEnumerable<string> levels) => string.Join(" / ", levels.Zip(Result.Factors, (level, factor) =>
        double.TryParse(level, CultureInfo.InvariantCulture, out _) || bool.TryParse(level, out _)
            ? $"{factor} {level}"
            : level));
}
