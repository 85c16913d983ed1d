namespace EegMl.AutoML;

/// <summary>
/// The uncertainty of a test score. The windows of one person are correlated, so people are resampled, not windows.
/// </summary>
internal static class Bootstrap
{
    private const int Draws = 2000;

    /// <summary>However many people were tested, the lower end must not round to 100.0%.</summary>
    private const double LeastUnseen = 0.002;

    public static Interval? Interval(IReadOnlyList<TestPrediction> answers, int seed)
    {
        var (name, unitOf) = UnitOf(answers);
        var units = answers.GroupBy(unitOf).ToList();
        if (units.Count < 2)
        {
            return null;
        }

        var classes = answers.Select(answer => answer.Row.Class).Distinct()
            .Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var tallies = units.ConvertAll(unit => unit.GroupBy(answer => answer.Row.Class)
            .Select(own => (Class: classes[own.Key], Right: own.Count(IsRight), All: own.Count()))
            .ToArray());
        // Where the units are the classes, as when people are identified, one that is drawn twice must count twice.
        var unitsAreClasses = tallies.Sum(unit => unit.Length) == classes.Count;
        var percentiles = Percentiles(units.Count, Draws, seed, sample =>
        {
            var drawn = sample.SelectMany(unit => tallies[unit]);
            return unitsAreClasses
                ? drawn.Average(tally => (double)tally.Right / tally.All)
                : Balanced(drawn, classes.Count);
        });
        List<double> ends = [percentiles.Low, percentiles.High];

        // A few units may agree by luck, and so may all of many. Their windows alone leave more doubt than that.
        if (units.Count < PairedTests.LeastPairs || ends[1] - ends[0] < 1e-9)
        {
            var (low, high) = OfWindows(answers);
            ends.AddRange(low, high);
        }

        ends.Add(WithUnseenFailures(answers, units.Count));
        return new Interval(ends.Min(), ends.Max(), name, units.Count);

        static bool IsRight(TestPrediction answer) => answer.Predicted == answer.Row.Class;
    }

    /// <summary>What is resampled: people, or recordings where there is one person.</summary>
    public static (string Name, Func<TestPrediction, string> Of) UnitOf(IReadOnlyList<TestPrediction> answers) =>
        answers.DistinctBy(answer => answer.Row.Source.Subject).Skip(1).Any()
            ? ("people", answer => answer.Row.Source.Subject)
            : ("recordings", answer => answer.Row.Source.Name);

    /// <summary>The 2.5th and 97.5th percentiles of a score, over samples of units drawn with replacement.</summary>
    public static (double Low, double High) Percentiles(int units, int draws, int seed, Func<int[], double> score)
    {
        var random = new Random(seed);
        var scores = new double[draws];
        for (var draw = 0; draw < draws; draw++)
        {
            scores[draw] = score([.. Enumerable.Range(0, units).Select(_ => random.Next(units))]);
        }

        Array.Sort(scores);
        return (scores[(int)(0.025 * draws)], scores[(int)(0.975 * draws) - 1]);
    }

    /// <summary>
    /// Resampling knows only the units that it was given. One time in twenty, n of them include none of a share
    /// 1 − 0.05^(1/n) (Hanley and Lippman-Hand 1983). This is the score if the model only guesses on that share.
    /// </summary>
    private static double WithUnseenFailures(IReadOnlyList<TestPrediction> answers, int units)
    {
        var score = Accuracy.Balanced(answers.Select(answer => answer.Pair));
        var chance = 1.0 / answers.Max(answer => answer.Classes.Count);
        var unseen = Math.Max(LeastUnseen, 1 - Math.Pow(0.05, 1.0 / units));
        return score - (unseen * Math.Max(0, score - chance));
    }

    /// <summary>Wilson's 95% interval of a share of independent cases.</summary>
    public static (double Low, double High) Wilson(double share, double count)
    {
        const double Z = 1.959964;
        var centre = (count * share) + (Z * Z / 2);
        var total = count + (Z * Z);
        var reach = Z * Math.Sqrt((count * share * (1 - share)) + (Z * Z / 4));
        return (Math.Max(0, (centre - reach) / total), Math.Min(1, (centre + reach) / total));
    }

    /// <summary>As if the windows were independent. A mean over unequal classes has the precision of fewer.</summary>
    private static (double Low, double High) OfWindows(IReadOnlyList<TestPrediction> answers)
    {
        var sizes = answers.CountBy(answer => answer.Row.Class).Select(own => own.Value).ToList();
        var count = Math.Pow(sizes.Count, 2) / sizes.Sum(size => 1.0 / size);
        return Wilson(Accuracy.Balanced(answers.Select(answer => answer.Pair)), count);
    }

    private static double Balanced(IEnumerable<(int Class, int Right, int All)> tallies, int classes)
    {
        var right = new int[classes];
        var all = new int[classes];
        foreach (var tally in tallies)
        {
            right[tally.Class] += tally.Right;
            all[tally.Class] += tally.All;
        }

        return Enumerable.Range(0, classes).Where(label => all[label] > 0)
            .Average(label => (double)right[label] / all[label]);
    }
}
