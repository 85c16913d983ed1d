namespace EegMl.AutoML;

/// <summary>
/// The scores of several contenders on the same people, folds or recordings. <paramref name="Scores"/> is
/// [contender][unit].
/// </summary>
internal sealed record PairedScores(string Unit, IReadOnlyList<double[]> Scores)
{
    private static readonly (string Unit, Func<TestScores, IReadOnlyList<GroupScore>> Groups)[] Kinds =
        [("people", test => test.People), ("folds", test => test.Folds), ("recordings", test => test.Recordings)];

    public int Units => Scores[0].Length;

    /// <summary>
    /// Pairs by people, or by folds where those are more, since the recordings of one person are not independent.
    /// Recordings serve where there is one person and one fold. A contender with several results gets their mean. Null
    /// where fewer than two units are common to all.
    /// </summary>
    public static PairedScores? Of(IReadOnlyList<IEnumerable<TestScores>> contenders)
    {
        var ways = Kinds.Select(kind =>
        {
            var own = contenders.Select(
                results => results.SelectMany(kind.Groups).ToLookup(group => group.Name, group => group.Score))
                .ToList();
            var common = own[0].Select(unit => unit.Key)
                .Where(name => own.TrueForAll(scores => scores.Contains(name))).ToList();
            return new PairedScores(
                kind.Unit, [.. own.Select(scores => common.Select(name => scores[name].Average()).ToArray())]);
        }).ToList();
        var people = ways[0];
        var folds = ways[1];
        var recordings = ways[2];
        return new[] { folds.Units > people.Units ? folds : people, recordings }.FirstOrDefault(way => way.Units > 1);
    }

    /// <summary>The first less the second. Null where they have too little in common to pair.</summary>
    public static Difference? Between(TestScores first, TestScores second, int seed)
    {
        if (Of([[first], [second]]) is not { } paired)
        {
            return null;
        }

        double[] gaps = [.. paired.Scores[0].Zip(paired.Scores[1], (a, b) => a - b)];
        var p = PairedTests.Permutation(gaps, seed);
        return new Difference(gaps.Average(), PairedTests.Margin(gaps), p, paired.Unit, paired.Units);
    }

    /// <summary>Null where there is nothing to compare.</summary>
    public static Anova? Analyze(string factor, IReadOnlyList<IGrouping<string, TestScores>> levels) =>
        levels.Count > 1 && Of(levels) is { } paired
            ? PairedTests.RepeatedMeasures(factor, [.. levels.Select(level => level.Key)], paired.Scores, paired.Unit)
            : null;
}
