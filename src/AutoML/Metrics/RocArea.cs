using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// The area under the ROC curve of one class against the rest: the chance that a window of the class scores higher
/// than another, with a tie counting half (the Mann–Whitney U over the number of pairs).
/// </summary>
internal sealed class RocArea
{
    private const int Draws = 1000;
    private readonly double[] scores;
    private readonly bool[] isOwn;
    private readonly int[] order;

    public RocArea(IEnumerable<(double Score, bool IsOwn)> windows)
    {
        var all = windows.ToList();
        scores = [.. all.Select(window => window.Score)];
        order = [.. Enumerable.Range(0, all.Count)];
        Array.Sort(scores, order);
        isOwn = Array.ConvertAll(order, index => all[index].IsOwn);
    }

    /// <summary>
    /// The mean over classes, and over test folds, whose models' probabilities need not be alike. Folds are pooled
    /// where one of them has a single class. Null where the whole test set has.
    /// </summary>
    public static double? Of(IReadOnlyList<TestPrediction> predictions) => Mean(AreasOf(predictions), _ => 1);

    /// <summary>A 95% interval from resampling people, or recordings where there is one person.</summary>
    public static Interval? IntervalOf(IReadOnlyList<TestPrediction> predictions, int seed)
    {
        var (unitName, nameOf) = Bootstrap.UnitOf(predictions);
        var unitOf = Sequences.Number(predictions.Select(nameOf));
        var units = unitOf.Distinct().Count();
        var areas = AreasOf(predictions);
        if (units < 2 || Mean(areas, _ => 1) is not { } area)
        {
            return null;
        }

        var drawn = Bootstrap.Percentiles(units, Draws, seed, sample =>
        {
            // The windows stay sorted by score. A unit that is drawn twice only weighs twice.
            var times = new int[units];
            Array.ForEach(sample, unit => times[unit]++);
            return Mean(areas, window => times[unitOf[window]]) ?? area;
        });

        // A few units may agree by luck, so the interval is at least as wide as the windows alone make it.
        var least = LeastMargin(area, predictions);
        var low = Math.Min(drawn.Low, Math.Max(0, area - least));
        var high = Math.Max(drawn.High, Math.Min(1, area + least));
        return new Interval(low, high, unitName, units);
    }

    /// <summary>With each window counted as often as its weight says. Null where one side has none.</summary>
    public double? Area(Func<int, int> weight)
    {
        double pairs = 0, own = 0, others = 0;
        for (int start = 0, end; start < scores.Length; start = end)
        {
            double tiedOwn = 0, tiedOthers = 0;
            for (end = start; end < scores.Length && scores[end].Equals(scores[start]); end++)
            {
                (isOwn[end] ? ref tiedOwn : ref tiedOthers) += weight(order[end]);
            }

            pairs += tiedOwn * (others + (tiedOthers / 2));
            own += tiedOwn;
            others += tiedOthers;
        }

        return own * others > 0 ? pairs / (own * others) : null;
    }

    private static double? Mean(List<(int[] Windows, RocArea Roc)> areas, Func<int, int> weight) =>
        areas.Average(area => area.Roc.Area(index => weight(area.Windows[index])));

    private static List<(int[] Windows, RocArea Roc)> AreasOf(IReadOnlyList<TestPrediction> predictions)
    {
        var all = Enumerable.Range(0, predictions.Count).ToArray();
        var folds = all.GroupBy(index => predictions[index].Fold).Select(fold => fold.ToArray()).ToList();
        return
        [
            .. from windows in folds.TrueForAll(fold => ClassesIn(fold).Count > 1) ? folds : [all]
               from name in ClassesIn(windows)
               select (windows, new RocArea(windows.Select(index =>
                   (predictions[index].LogOdds(name), predictions[index].Row.Class == name)))),
        ];

        List<string> ClassesIn(int[] windows) => [.. windows.Select(index => predictions[index].Row.Class).Distinct()];
    }

    /// <summary>
    /// 1.96 standard errors by Hanley and McNeil (1982), for the rarest class. The area is kept a window's worth from
    /// 0 and 1, where the formula would give no doubt at all.
    /// </summary>
    private static double LeastMargin(double area, IReadOnlyList<TestPrediction> predictions)
    {
        double own = predictions.CountBy(prediction => prediction.Row.Class).Min(count => count.Value);
        var others = predictions.Count - own;
        var a = Math.Clamp(area, 1 / (own + 2), 1 - (1 / (own + 2)));
        var variance = (a * (1 - a)) + ((own - 1) * ((a / (2 - a)) - (a * a)))
            + ((others - 1) * ((2 * a * a / (1 + a)) - (a * a)));
        return 1.96 * Math.Sqrt(variance / (own * others));
    }
}
