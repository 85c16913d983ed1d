namespace EegMl.AutoML;

/// <summary>The uncertainty of a balanced accuracy. Windows of one person rise and fall together, so people are resampled, not windows.</summary>
internal static class Bootstrap
{
    private const int Draws = 2000;

    public static Interval? Interval(IReadOnlyList<Answer> answers, int seed)
    {
        var people = answers.GroupBy(answer => answer.Row.Source.Subject).ToList();
        var (units, name) = people.Count > 1 ? (people, "people") : (answers.GroupBy(answer => answer.Row.Source.Name).ToList(), "recordings");
        if (units.Count < 2)
        {
            return null;
        }

        var classes = answers.Select(answer => answer.Row.Class).Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var tallies = units.ConvertAll(unit => unit.GroupBy(answer => answer.Row.Class)
            .Select(own => (Class: classes[own.Key], Right: own.Count(answer => answer.Predicted == own.Key), All: own.Count())).ToArray());
        // Where the units are the classes, as when people are identified, one that is drawn twice must count twice.
        var unitsAreClasses = tallies.Sum(unit => unit.Length) == classes.Count;
        var random = new Random(seed);
        var scores = new double[Draws];
        for (var draw = 0; draw < Draws; draw++)
        {
            var drawn = tallies.SelectMany(_ => tallies[random.Next(tallies.Count)]);
            scores[draw] = unitsAreClasses ? drawn.Average(tally => (double)tally.Right / tally.All) : Balanced(drawn, classes.Count);
        }

        Array.Sort(scores);
        return new Interval(scores[(int)(0.025 * Draws)], scores[(int)(0.975 * Draws) - 1], name, units.Count);
    }

    private static double Balanced(IEnumerable<(int Class, int Right, int All)> tallies, int classes)
    {
        var (right, all) = (new int[classes], new int[classes]);
        foreach (var tally in tallies)
        {
            right[tally.Class] += tally.Right;
            all[tally.Class] += tally.All;
        }

        return Enumerable.Range(0, classes).Where(label => all[label] > 0).Average(label => (double)right[label] / all[label]);
    }
}
