namespace EegMl.AutoML;

/// <summary>The ROC curve of one class against the rest, over all test windows.</summary>
internal sealed record RocCurve(string Class, float[] FalsePositiveRates, float[] TruePositiveRates)
{
    public const int MostClasses = 6;

    /// <summary>A point is kept once the curve has gone this far along its two axes together.</summary>
    private const double Resolution = 0.01;

    /// <summary>The other class, where there are two.</summary>
    public string? OnlyOther { get; init; }

    /// <summary>
    /// A curve for each of a few classes. Of two, whose curves mirror each other, only for the one given.
    /// </summary>
    public static IReadOnlyList<RocCurve> Of(IReadOnlyList<TestPrediction> predictions, string? positive)
    {
        var sizes =
            predictions.CountBy(own => own.Row.Class).OrderBy(size => size.Key, Selection.NaturalOrder).ToList();

        if (sizes.Count != 2)
        {
            return sizes.Count is < 2 or > MostClasses ? [] : [.. sizes.Select(size => Of(size.Key, predictions))];
        }

        // Among events, the rare one is the target.
        positive ??= Enumerable.Reverse(sizes).MinBy(size => size.Value).Key;
        return [Of(positive, predictions) with { OnlyOther = sizes.First(size => size.Key != positive).Key }];
    }

    /// <summary>Where there are two classes, the mirror image that the other one has.</summary>
    public RocCurve OfOtherClass()
    {
        return new RocCurve(OnlyOther!, Mirrored(TruePositiveRates), Mirrored(FalsePositiveRates))
        {
            OnlyOther = Class,
        };

        static float[] Mirrored(float[] rates) => [.. Enumerable.Reverse(rates).Select(rate => 1 - rate)];
    }

    /// <summary>The highest true positive rate at a false positive rate from 0 to 1.</summary>
    public float At(float falsePositiveRate)
    {
        var last = Array.FindLastIndex(FalsePositiveRates, rate => rate <= falsePositiveRate);
        if (last == FalsePositiveRates.Length - 1)
        {
            return TruePositiveRates[last];
        }

        var (from, to) = (FalsePositiveRates[last], FalsePositiveRates[last + 1]);
        var share = (falsePositiveRate - from) / (to - from);
        return float.Lerp(TruePositiveRates[last], TruePositiveRates[last + 1], share);
    }

    private static RocCurve Of(string name, IReadOnlyList<TestPrediction> predictions)
    {
        double positives = predictions.Count(own => own.Row.Class == name);
        var points = new List<(double X, double Y)> { (0, 0) };
        var x = 0.0;
        var y = 0.0;
        foreach (var tied in predictions.GroupBy(own => own.LogOdds(name)).OrderByDescending(tied => tied.Key))
        {
            var hits = tied.Count(own => own.Row.Class == name);
            y += hits / positives;
            x += (tied.Count() - hits) / (predictions.Count - positives);
            if (x + y >= points[^1].X + points[^1].Y + Resolution)
            {
                points.Add((x, y));
            }
        }

        points.Add((1, 1));
        return new RocCurve(
            name, [.. points.Select(point => (float)Math.Round(point.X, 4))],
            [.. points.Select(point => (float)Math.Round(point.Y, 4))]);
    }
}
