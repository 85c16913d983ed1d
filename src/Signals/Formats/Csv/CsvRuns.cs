namespace EegMl.Signals;

/// <summary>The runs of one text down a column of labels.</summary>
internal sealed class CsvRuns
{
    private readonly List<Run> runs = [];
    private string lastCell = "";
    private string? lastText;

    public IReadOnlyList<Run> All => runs;

    /// <summary>
    /// Adds the next row's cell. <paramref name="read"/> gives its text, or null for a missing value.
    /// </summary>
    public void Add(int row, ReadOnlySpan<char> cell, Func<string, string?> read)
    {
        if (!cell.SequenceEqual(lastCell))
        {
            lastCell = cell.ToString();
            lastText = read(lastCell);
        }

        if (lastText is not null)
        {
            Add(row, lastText);
        }
    }

    public void Add(int row, string text)
    {
        if (runs.Count > 0 && runs[^1] is var last && last.End == row && last.Text == text)
        {
            runs[^1] = last with { End = row + 1 };
        }
        else
        {
            runs.Add(new Run(row, row + 1, text));
        }
    }

    /// <summary>The rows at which the text becomes another. Empty cells change nothing.</summary>
    public IEnumerable<int> Changes() =>
        runs.Zip(runs.Skip(1)).Where(pair => pair.First.Text != pair.Second.Text).Select(pair => pair.Second.Start);

    /// <summary>The runs that lie between two rows, cut to them.</summary>
    public IEnumerable<Run> Within(int start, int end)
    {
        var found = runs.BinarySearch(new Run(start, start + 1, ""), Run.ByEnd);
        for (var index = found >= 0 ? found : ~found; index < runs.Count && runs[index].Start < end; index++)
        {
            yield return new Run(Math.Max(start, runs[index].Start), Math.Min(end, runs[index].End), runs[index].Text);
        }
    }

    /// <summary>The text that all rows between two have, or null.</summary>
    public string? Throughout(int start, int end) =>
        Within(start, end).FirstOrDefault() is var run && run.Length == end - start ? run.Text : null;

    internal readonly record struct Run(int Start, int End, string Text)
    {
        public static Comparer<Run> ByEnd { get; } = Comparer<Run>.Create((a, b) => a.End.CompareTo(b.End));

        public int Length => End - Start;
    }
}
