namespace EegMl.Signals;

/// <summary>One recording of a data set, before it is read.</summary>
public sealed record RecordingEntry
{
    internal RecordingEntry(string path, IReadOnlyDictionary<string, string> labels)
    {
        Path = path;
        Labels = labels;
    }

    /// <summary>Its file, or its name in a data set in memory.</summary>
    public string Path { get; internal init; }

    /// <summary>
    /// Its value in each column, such as <c>subject</c>. Keys ignore case, and a missing value has no key.
    /// </summary>
    public IReadOnlyDictionary<string, string> Labels { get; internal init; }

    /// <summary>What messages call it: the path, and the trial or person where its file holds several.</summary>
    public string Name => Part is { } part ? $"{Path} ({PartName ?? $"trial {part + 1}"})" : Path;

    /// <summary>Which trial it is, from 0, in a file that holds several.</summary>
    internal int? Part { get; init; }

    /// <summary>What tells it from the other parts of a signal table, such as <c>subject 7</c>.</summary>
    internal string? PartName { get; init; }

    /// <summary>Whether it is the only person, session and run of a table that has such columns.</summary>
    internal bool IsSolePart { get; init; }

    /// <summary>The file of events that its manifest names.</summary>
    internal string? EventsPath { get; init; }

    /// <summary>Its signal, in a data set that has no files.</summary>
    internal Recording? Held { get; init; }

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
