namespace EegMl.Signals;

/// <summary>One recording of a data set, before it is read.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Labels">Its value in each column, such as <c>subject</c>. Keys ignore case, and a missing value has no key.</param>
public sealed record RecordingEntry(string Path, IReadOnlyDictionary<string, string> Labels)
{
    /// <summary>Which trial it is, from 0, in a file that holds several.</summary>
    public int? Part { get; init; }

    /// <summary>What messages call it.</summary>
    public string Name => Part is { } part ? $"{Path} (trial {part + 1})" : Path;

    internal static RecordingEntry Of(string path) => new(path, new Dictionary<string, string>());

    /// <summary>With those of the labels that have a value and that it lacks so far.</summary>
    internal RecordingEntry WithDefaults(params IEnumerable<(string Column, string? Value)> labels)
    {
        var all = new Dictionary<string, string>(Labels, StringComparer.OrdinalIgnoreCase);
        foreach (var (column, value) in labels)
        {
            if (!string.IsNullOrEmpty(value))
            {
                all.TryAdd(column, value);
            }
        }

        return this with { Labels = all };
    }
}
