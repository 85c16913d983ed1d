using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Puts the recordings that share their values in some columns into one group.</summary>
internal sealed class Grouping(IReadOnlyList<string> columns)
{
    public IReadOnlyList<string> Columns => columns;

    /// <summary>Refuses a column that the data lack, and a recording without a value in one.</summary>
    public static Grouping Checked(
        IReadOnlyList<string> names, Dataset dataset, IReadOnlyList<RecordingEntry> entries, string option)
    {
        var source = $"{option} {string.Join(',', names)}";
        string[] columns = [.. names.Select(name => Selection.Column(name, dataset, source)).Distinct()];
        foreach (var column in columns)
        {
            if (entries.FirstOrDefault(entry => !entry.Labels.ContainsKey(column)) is { } lacking)
            {
                throw new BadInputException($"{source}: {lacking.Name} has no {column} in {dataset.Path}. "
                    + "Fill it in, or leave the recording out with --where.");
            }
        }

        return new Grouping(columns);
    }

    /// <summary>The same for the recordings of a run.</summary>
    public static Grouping Checked(IReadOnlyList<string> names, Corpus corpus, string option) =>
        Checked(names, corpus.Dataset, [.. corpus.Sources.Select(source => source.Entry)], option);

    /// <summary>A recording's value in each of the columns.</summary>
    public string[] ValuesOf(RecordingEntry entry) => [.. columns.Select(column => entry.Labels[column])];

    /// <summary>Equal for the recordings of one group, and for no others.</summary>
    public string KeyOf(RecordingEntry entry) => string.Join('\0', ValuesOf(entry));

    /// <summary>Its group as messages name it, such as <c>subject=B01; session=4</c>.</summary>
    public string NameOf(RecordingEntry entry) =>
        string.Join("; ", columns.Zip(ValuesOf(entry), (column, value) => $"{column}={value}"));

    /// <summary>The rows of each group, in the order in which the groups first appear.</summary>
    public int[][] Rows(WindowTable table)
    {
        var keys = table.Rows.Select(row => row.Source).Distinct()
            .ToDictionary(source => source, source => KeyOf(source.Entry));
        return [.. table.Indices.GroupBy(row => keys[table.Rows[row].Source]).Select(rows => rows.ToArray())];
    }

    /// <summary>For each row, the place of its group in <see cref="Rows"/>.</summary>
    public int[] Numbers(WindowTable table)
    {
        var numbers = new int[table.Count];
        foreach (var (number, rows) in Rows(table).Index())
        {
            Array.ForEach(rows, row => numbers[row] = number);
        }

        return numbers;
    }
}
