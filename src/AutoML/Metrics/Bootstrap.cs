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
        var random = new Random(seed);
        var scores = new double[Draws];
        for (var draw = 0; draw < Draws; draw++)
        {
            var (right, all) = (new int[classes.Count], new int[classes.Count]);
            for (var unit = 0; unit < tallies.Count; unit++)
            {
                foreach (var tally in tallies[random.Next(tallies.Count)])
                {
                    right[tally.Class] += tally.Right;
                    all[tally.Class] += tally.All;
                }
            }

            scores[draw] = Enumerable.Range(0, all.Length).Where(label => all[label] > 0).Average(label => (double)right[label] / all[label]);
        }

        Array.Sort(scores);
        return new Interval(scores[(int)(0.025 * Draws)], scores[(int)(0.975 * Draws) - 1], name, units.Count);
    }
}
