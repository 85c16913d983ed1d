using EegMl.Core;
using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>
/// People who are enrolled, and the windows that are compared with all of them. Rows count within one table of windows.
/// </summary>
/// <param name="Table">The windows.</param>
/// <param name="People">Who is enrolled.</param>
/// <param name="Enrolment">The rows of each person's template.</param>
/// <param name="Probes">The rows that are compared with the templates, in time order.</param>
/// <param name="Event">The one event that all the rows were cut at, in a gesture-dependent protocol.</param>
internal sealed record VerificationTrials(
    WindowTable Table, string[] People, int[][] Enrolment, int[] Probes, string? Event)
{
    /// <summary>
    /// One set or, <paramref name="perEvent"/>, one for each event. Those without both a true and a false claim are
    /// left out.
    /// </summary>
    public static IReadOnlyList<VerificationTrials> Of(EnrolmentSplit split, bool perEvent)
    {
        var table = split.Table;
        var enrolments = split.Enrolment.ToLookup(EventOf);
        return [.. split.Probes.GroupBy(EventOf).OrderBy(probes => probes.Key, StringComparer.Ordinal).Select(probes =>
        {
            var people = enrolments[probes.Key].GroupBy(row => table.Rows[row].Class)
                .OrderBy(person => person.Key, StringComparer.Ordinal).ToList();
            return new VerificationTrials(
                table, [.. people.Select(person => person.Key)],
                [.. people.Select(person => person.ToArray())], [.. probes], probes.Key);
        }).Where(set => set.People.Length > 1 && set.Own.Any(own => own >= 0))];

        string? EventOf(int row) => perEvent ? table.Rows[row].Event : null;
    }

    /// <summary>How many different ordered pairs of an impostor and a victim meet in these sets.</summary>
    public static int PairsIn(IEnumerable<VerificationTrials> sets) =>
        sets.SelectMany(set => set.Pairs).Distinct().Count();

    /// <summary>Every row that it needs an embedding of: the probes, then each person's enrolment.</summary>
    public int[] Rows => [.. Probes, .. Enrolment.SelectMany(rows => rows)];

    private int[] Own => [.. Probes.Select(row => Array.IndexOf(People, Table.Rows[row].Class))];

    private IEnumerable<(string Impostor, string Victim)> Pairs =>
        from impostor in Probes.Select(row => Table.Rows[row].Class).Distinct()
        from victim in People
        where victim != impostor
        select (impostor, victim);

    /// <summary>Compares, given the embeddings of <see cref="Rows"/>.</summary>
    public ScoreTable Score(FittedMatcher matcher, Matrix embeddings)
    {
        MatrixSpan prepared = matcher.Prepare(embeddings);
        var templates = new List<float[]>();
        var first = Probes.Length;
        foreach (var rows in Enrolment)
        {
            templates.Add(FittedMatcher.Template(prepared.RowRange(first, rows.Length).ToMatrix()));
            first += rows.Length;
        }

        var scores = matcher.Scores(prepared.RowRange(0, Probes.Length).ToMatrix(), templates);
        var recordings = Sequences.Number(Probes.Select(row => Table.Rows[row].Source));
        return new ScoreTable(scores, Own, recordings)
        {
            People = People,
        };
    }
}
