using EegMl.Core;

namespace EegMl.Signals;

/// <summary>A list of recordings and their labels. Signal is read when it is asked for, from any thread.</summary>
public sealed class Dataset
{
    private readonly ReadOptions options;
    private readonly TrialFiles trials;

    private Dataset(string path, ReadOptions options, Listing listing)
    {
        this.options = options;
        trials = new TrialFiles(options);
        Path = path;
        Notes = listing.Notes;
        Entries = DeapLayout.WithTrials(listing.Entries);
        Columns = [.. listing.Columns.Concat(Entries.SelectMany(entry => entry.Labels.Keys)).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The recording, folder or manifest that was opened.</summary>
    public string Path { get; }

    /// <summary>The names of the labels, in lower case.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The recordings, in the order of the manifest or else of their paths. There is at least one.</summary>
    public IReadOnlyList<RecordingEntry> Entries { get; }

    /// <summary>How the labels were worked out, and what looked wrong with them.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Opens a recording, a manifest, or a folder in one of the known layouts.</summary>
    /// <exception cref="BadInputException">The path does not exist or leads to no recording, or the manifest is malformed.</exception>
    public static Dataset Open(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new ReadOptions();
        options.Check();
        if (Directory.Exists(path))
        {
            return new Dataset(path, options, Folders.List(path));
        }

        if (!File.Exists(path))
        {
            throw new BadInputException($"{path} does not exist. Name a recording, a folder or a manifest.");
        }

        return new Dataset(path, options, Manifest.List(path) ?? new Listing([Eegmmidb.Entry(path) ?? Bids.Entry(path) ?? RecordingEntry.Of(path)]));
    }

    /// <summary>Reads a recording, with what its layout adds. The result is the same however its file was reached.</summary>
    /// <exception cref="BadInputException">The file is missing or cannot be read.</exception>
    public Recording Read(RecordingEntry entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        return entry.Part is { } part
            ? DeapLayout.WithoutBaseline(trials.Take(entry.Path, part)) with { Path = entry.Name }
            : BidsSidecars.Apply(Eegmmidb.WithMeanings(RecordingFile.Read(entry.Path, options)));
    }

    /// <summary>Reads recordings in parallel, and returns what <paramref name="visit"/> makes of each, in order. The first bad one stops it.</summary>
    /// <param name="visit">May itself find a recording bad.</param>
    /// <param name="skipped">If given, bad recordings are left out instead, and this gets a line for each, in order, on the caller's thread.</param>
    /// <param name="entries">All of them by default.</param>
    internal IReadOnlyList<(RecordingEntry Entry, T Value)> Visit<T>(
        Func<RecordingEntry, Recording, T> visit, Action<string>? skipped = null, IReadOnlyList<RecordingEntry>? entries = null)
    {
        entries ??= Entries;
        var (values, errors) = (new T[entries.Count], new BadInputException?[entries.Count]);
        Workers.For(entries.Count, index =>
        {
            try
            {
                values[index] = visit(entries[index], Read(entries[index]));
            }
            catch (BadInputException error) when (entries.Count > 1)
            {
                errors[index] = skipped is null ? throw new BadInputException($"{error.Message} Or pass --skip-bad to go on without it.", error) : error;
            }
        });

        if (errors is [{ } first, ..] && !errors.Contains(null))
        {
            throw new BadInputException($"None of the {entries.Count} recordings of {Path} can be used. {first.Message}", first);
        }

        foreach (var message in errors.OfType<BadInputException>().Select(error => error.Message).Distinct())
        {
            skipped?.Invoke($"Skipped: {message}");
        }

        var visited = new (RecordingEntry, T)[errors.Count(error => error is null)];
        for (int index = 0, next = 0; index < entries.Count; index++)
        {
            if (errors[index] is null)
            {
                visited[next++] = (entries[index], values[index]);
            }
        }

        return visited;
    }
}
