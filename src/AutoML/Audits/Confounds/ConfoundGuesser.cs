using System.Numerics.Tensors;

namespace EegMl.AutoML;

/// <summary>Something that may give the class away, with a number for each recording.</summary>
/// <param name="Name">As <see cref="Confound.Name"/>. Two ways to read one thing share a name.</param>
/// <param name="Values">For each recording.</param>
/// <param name="IsOrdered">
/// Whether near values are alike, as dates are. Otherwise the numbers only name categories.
/// </param>
internal sealed record ConfoundCandidate(string Name, IReadOnlyList<double> Values, bool IsOrdered)
{
    public static ConfoundCandidate Categories<T>(string name, IReadOnlyList<T> values)
    {
        var places = values.Index().ToLookup(value => value.Item, value => (double)value.Index);
        return new ConfoundCandidate(name, [.. values.Select(value => places[value].First())], IsOrdered: false);
    }
}

/// <summary>
/// Guesses each unit's class from one candidate, leaving its own group out. The units with the same value vote, and for
/// an ordered candidate the nearest √n. Each class has the same weight in all, and a tie earns its share of a hit.
/// </summary>
internal sealed class ConfoundGuesser
{
    private const double Rounding = 1e-9;

    private readonly ConfoundDesign design;

    /// <summary>Each value that a unit has, with the share of its recordings that have it, sorted by value.</summary>
    private readonly (int Unit, double Value, double Weight)[] observations;

    /// <summary>For each observation, the range of those that vote on it, and those in it that must abstain.</summary>
    private readonly (int From, int To, int[] Own)[] voters;

    public ConfoundGuesser(ConfoundCandidate candidate, ConfoundDesign design)
    {
        this.design = design;
        var sizes = design.UnitOf.CountBy(unit => unit).ToDictionary();
        observations =
        [
            .. design.UnitOf.Zip(candidate.Values).CountBy(pair => pair)
                .Select(count => (count.Key.First, count.Key.Second, (double)count.Value / sizes[count.Key.First]))
                .OrderBy(observation => observation.Second),
        ];
        var groups = Enumerable.Range(0, observations.Length).ToLookup(GroupAt);

        // More voters than a class has units would outvote it even where it stands wholly apart.
        var units = design.Shares.Length;
        var smallest =
            Enumerable.Range(0, design.ClassCount).Min(label => design.Shares.Count(unit => unit[label] > 0));
        var wanted = candidate.IsOrdered ? Math.Max(1, Math.Min((int)Math.Sqrt(units), smallest - 1)) : 0;
        voters = [.. Enumerable.Range(0, observations.Length).Select(at => Voters(at, wanted, groups[GroupAt(at)]))];
    }

    /// <summary>The balanced accuracy of the guesses, where the units have these shares of the classes.</summary>
    public double Score(double[][] shares)
    {
        var classes = design.ClassCount;
        var running = new double[(observations.Length + 1) * classes];
        var inGroup = new double[shares.Length * classes];
        Span<double> Row(double[] table, int row) => table.AsSpan(row * classes, classes);
        foreach (var (at, (unit, _, weight)) in observations.Index())
        {
            var group = Row(inGroup, GroupAt(at));
            TensorPrimitives.MultiplyAdd(shares[unit], weight, Row(running, at), Row(running, at + 1));
            TensorPrimitives.MultiplyAdd(shares[unit], weight, group, group);
        }

        var totals = Row(running, observations.Length);
        var votes = new double[classes];
        var recalls = 0.0;
        foreach (var (at, (from, to, own)) in voters.Index())
        {
            TensorPrimitives.Subtract(Row(running, to), Row(running, from), votes);
            foreach (var mate in own)
            {
                TensorPrimitives.MultiplyAdd(shares[observations[mate].Unit], -observations[mate].Weight, votes, votes);
            }

            for (var label = 0; label < classes; label++)
            {
                var others = totals[label] - inGroup[(GroupAt(at) * classes) + label];
                votes[label] = others > Rounding ? votes[label] / others : 0;
            }

            recalls += observations[at].Weight * Recall(votes, shares[observations[at].Unit], totals);
        }

        return recalls / classes;
    }

    /// <summary>What guessing the class with the most votes adds to the sum of the classes' recalls.</summary>
    private static double Recall(double[] votes, double[] shares, Span<double> totals)
    {
        var most = TensorPrimitives.Max<double>(votes);
        var sum = 0.0;
        var tied = 0;
        for (var label = 0; label < votes.Length; label++)
        {
            if (votes[label] > most - Rounding)
            {
                sum += shares[label] / totals[label];
                tied++;
            }
        }

        return sum / tied;
    }

    private int GroupAt(int at) => design.GroupOf[observations[at].Unit];

    /// <summary>
    /// Widens a range to the nearer side until it has the voters that are wanted, and all that are as near.
    /// </summary>
    private (int From, int To, int[] Own) Voters(int at, int wanted, IEnumerable<int> group)
    {
        var from = at;
        var to = at + 1;
        var found = 0;
        var reach = 0.0;
        while (from > 0 || to < observations.Length)
        {
            var next = to == observations.Length || (from > 0 && Distance(from - 1) <= Distance(to)) ? from - 1 : to;
            if (found >= wanted && Distance(next) > reach)
            {
                break;
            }

            reach = Distance(next);
            found += GroupAt(next) == GroupAt(at) ? 0 : 1;
            from = Math.Min(from, next);
            to = Math.Max(to, next + 1);
        }

        return (from, to, [.. group.Where(mate => mate >= from && mate < to)]);

        double Distance(int other) => Math.Abs(observations[other].Value - observations[at].Value);
    }
}
