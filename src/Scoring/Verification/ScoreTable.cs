using EegMl.Core;

namespace EegMl.Scoring;

/// <summary>Every probe against every template.</summary>
/// <param name="Scores">A row for each probe and a column for each template.</param>
/// <param name="Own">For each probe, the column of its own person, or −1 if that person is not enrolled.</param>
/// <param name="Sources">
/// For each probe, a number for its recording. The probes of one recording are in time order.
/// </param>
internal sealed record ScoreTable(Matrix Scores, int[] Own, int[] Sources)
{
    /// <summary>Whose template each column is. They are numbered unless named.</summary>
    public IReadOnlyList<string> People { get; init; } =
        [.. Enumerable.Range(1, Scores.Columns).Select(column => $"{column}")];

    public IEnumerable<float> Genuine =>
        Enumerable.Range(0, Own.Length).Where(row => Own[row] >= 0).Select(row => Scores[row, Own[row]]);

    public IEnumerable<float> Impostor =>
        Scores.Data.Where((_, index) => index % Scores.Columns != Own[index / Scores.Columns]);

    /// <summary>The mean score of each recording against each template that is not its person's.</summary>
    public IEnumerable<float> ImpostorMeans =>
        Recordings.SelectMany(
            rows => PersonSpace.Mean(Scores.TakeRows(rows)).Where((_, column) => column != Own[rows[0]]));

    /// <summary>The rows of each recording.</summary>
    public IEnumerable<int[]> Recordings =>
        Enumerable.Range(0, Own.Length).GroupBy(row => (Sources[row], Own[row])).Select(rows => rows.ToArray());

    /// <summary>
    /// Probe lengths of 1, 2, 4 … 256 windows, as far as half of the enrolled people's recordings reach.
    /// </summary>
    public static IEnumerable<int> Lengths(IEnumerable<ScoreTable> tables)
    {
        var counts = tables
            .SelectMany(table => table.Sources.Where((_, row) => table.Own[row] >= 0).CountBy(source => source))
            .Select(count => count.Value).Order().ToList();
        return Enumerable.Range(0, 9).Select(power => 1 << power)
            .TakeWhile(length => counts.Count > 0 && length <= counts[counts.Count / 2]);
    }

    /// <summary>Probes of this many consecutive windows. A probe's score is the mean of its windows' scores.</summary>
    public ScoreTable Pool(int windows)
    {
        var probes = Recordings.SelectMany(rows => rows.Chunk(windows)).Where(rows => rows.Length == windows).ToList();
        return new ScoreTable(
            Matrix.OfRows(probes.ConvertAll(rows => PersonSpace.Mean(Scores.TakeRows(rows))), Scores.Columns),
            [.. probes.Select(rows => Own[rows[0]])],
            [.. probes.Select(rows => Sources[rows[0]])]);
    }

    /// <summary>
    /// For each probe of an enrolled person, the place of their own template: 1 if it scores highest. A tie counts
    /// against it.
    /// </summary>
    public IEnumerable<int> Ranks() => Enumerable.Range(0, Own.Length).Where(row => Own[row] >= 0)
        .Select(row => Enumerable.Range(0, Scores.Columns)
            .Count(column => Scores[row, column] >= Scores[row, Own[row]]));
}
