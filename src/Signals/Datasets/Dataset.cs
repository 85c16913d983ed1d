using EegMl.Core;

namespace EegMl.Signals;

/// <summary>A list of recordings and their labels. Signal is read when it is asked for, from any thread.</summary>
public sealed class Dataset
{
    private const string Unnamed = "the data set";

    private readonly ReadOptions options;
    private readonly TrialFiles trials;

    /// <summary>
    /// A recording on disk takes long to read and no memory to keep, and is often wanted again at once.
    /// </summary>
    private volatile KeptRecording? lastOnDisk;

    private Dataset(string path, ReadOptions options, Listing listing)
    {
        this.options = options;
        trials = new TrialFiles(options);
        Path = path;
        IsInMemory = listing.Entries[0].Held is not null;
        if (!IsInMemory)
        {
            listing = options.AsFirstStored ? listing : TableParts.Expand(listing, trials);
            listing = listing with { Entries = DeapLayout.WithTrials(listing.Entries) };
        }

        Notes = listing.Notes;
        Entries = listing.Entries;
        Columns = [.. listing.Columns.Concat(Entries.SelectMany(entry => entry.Labels.Keys))
            .Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private Dataset(Dataset other, ReadOptions options)
    {
        this.options = options;
        trials = new TrialFiles(options);
        Path = other.Path;
        Notes = other.Notes;
        Entries = other.Entries;
        Columns = other.Columns;
    }

    private Dataset(string path, ReadOptions options, IReadOnlyList<Dataset> parts)
    {
        this.options = options;
        trials = new TrialFiles(options);
        Path = path;
        Notes = [.. parts.SelectMany(part => part.Notes).Distinct()];
        Entries = [.. parts.SelectMany(part => part.Entries).DistinctBy(entry => (entry.Path, entry.Part))];
        Columns = [.. parts.SelectMany(part => part.Columns).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The recording, folder or manifest that was opened, or the name of a data set in memory.</summary>
    public string Path { get; }

    /// <summary>The names of the labels, in lower case.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The recordings, in the order of the manifest or else of their paths. There is at least one.</summary>
    public IReadOnlyList<RecordingEntry> Entries { get; }

    /// <summary>How the labels were worked out, and what looked wrong with them.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether it has no files, so that only this process can read it.</summary>
    internal bool IsInMemory { get; }

    /// <summary>A data set of recordings that are in memory. Their samples are not copied.</summary>
    /// <param name="recordings">Each is named by its <see cref="Recording.Path"/>.</param>
    /// <param name="name">What messages and reports call the data set.</param>
    /// <exception cref="BadInputException">There is no recording, or one is not sound.</exception>
    public static Dataset FromRecordings(IEnumerable<LabeledRecording> recordings, string name = Unnamed)
    {
        ArgumentNullException.ThrowIfNull(recordings);
        ArgumentNullException.ThrowIfNull(name);
        return new Dataset(name, new ReadOptions(), MemoryListing.Of(recordings, name));
    }

    /// <summary>
    /// A data set of epochs that are in memory. Trials with the same subject, session and further labels form one
    /// recording, in which each is an unbroken stretch that begins with an event named by its label. No filter or
    /// window crosses from one trial into the next, and no split parts one.
    /// </summary>
    /// <param name="trials">In the order in which they were recorded. They may differ in length.</param>
    /// <param name="channels">The label of each channel, such as <c>C3</c>.</param>
    /// <param name="rateHz">Samples in a second.</param>
    /// <param name="name">What messages and reports call the data set.</param>
    /// <exception cref="BadInputException">There is no trial, or one does not fit the channels.</exception>
    public static Dataset FromTrials(
        IEnumerable<LabeledTrial> trials, IReadOnlyList<string> channels, double rateHz, string name = Unnamed)
    {
        ArgumentNullException.ThrowIfNull(trials);
        ArgumentNullException.ThrowIfNull(channels);
        ArgumentNullException.ThrowIfNull(name);
        return new Dataset(name, new ReadOptions(), MemoryListing.Of(trials, channels, rateHz, name));
    }

    /// <summary>Opens a recording, a manifest, or a folder in one of the known layouts.</summary>
    /// <exception cref="BadInputException">
    /// The path does not exist or leads to no recording, or the manifest is malformed.
    /// </exception>
    public static Dataset Open(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new ReadOptions();
        options.Check();
        if (Directory.Exists(path) && !RecordingFile.IsPackage(path))
        {
            return new Dataset(path, options, Folders.List(path, options));
        }

        if (!RecordingFile.Exists(path))
        {
            throw new BadInputException($"{path} does not exist. Name a recording, a folder or a manifest.");
        }

        var alone = Eegmmidb.Entry(path) ?? Bids.Entry(path) ?? SleepEdf.Entry(path) ?? RecordingEntry.Of(path);
        return new Dataset(path, options, Manifest.List(path) ?? new Listing([alone]));
    }

    /// <summary>The recordings of several paths, in their order and each once.</summary>
    internal static Dataset Open(IReadOnlyList<string> paths, ReadOptions options)
    {
        var parts = paths.Select(path => Open(path, options)).ToList();
        return parts is [var only] ? only : new Dataset(Spelling.List(paths, 2), options, parts);
    }

    /// <summary>
    /// Reads a recording, with what its layout adds. The result is the same however its file was reached.
    /// </summary>
    /// <exception cref="BadInputException">The file is missing or cannot be read.</exception>
    public Recording Read(RecordingEntry entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        if (entry.Held is { } held)
        {
            return held;
        }

        if (entry.Part is { } part)
        {
            var found = trials.Take(entry.Path, part) with { Path = entry.Name };
            return entry.PartName is null ? DeapLayout.WithoutBaseline(found) : found;
        }

        if (lastOnDisk is { } last && ReferenceEquals(last.Entry, entry))
        {
            return last.Recording;
        }

        lastOnDisk = null;
        var recording = ReadFile(entry);
        lastOnDisk = recording.IsOnDisk ? new KeptRecording(entry, recording) : null;
        return recording;
    }

    private Recording ReadFile(RecordingEntry entry)
    {
        var asListed = options with { PartsTables = entry.IsSolePart };
        var recording = Eegmmidb.WithMeanings(RecordingFile.Read(entry.Path, asListed));
        var isBids = BidsSidecars.ApplyTo(recording.Path);
        recording = isBids ? BidsSidecars.WithChannels(recording) : recording;
        if (entry.EventsPath is { } file)
        {
            return EventFiles.Named(recording, file);
        }

        return (isBids ? BidsSidecars.WithEvents(recording) : null)
            ?? (options.AsFirstStored ? recording : EventFiles.Beside(recording));
    }

    /// <summary>
    /// The same entries, read so that a signal table's column of that name holds classes, and is no channel.
    /// </summary>
    internal Dataset ForTarget(string target)
    {
        var column = ClassColumnFor(target);
        return column == options.ClassColumn || IsInMemory || !Entries.Any(entry => TableParts.IsTable(entry.Path))
            ? this
            : new Dataset(this, options with { ClassColumn = column });
    }

    /// <summary>What <see cref="ReadOptions.ClassColumn"/> is for a target.</summary>
    internal static string? ClassColumnFor(string target) =>
        TextTable.ColumnName(target) is not ("subject" or "event") and var column ? column : null;

    /// <summary>
    /// Reads recordings in parallel, and returns what <paramref name="visit"/> makes of each, in order. The first bad
    /// one stops it.
    /// </summary>
    /// <param name="visit">May itself find a recording bad.</param>
    /// <param name="skipped">
    /// If given, bad recordings are left out instead, and this gets a line for each, in order, on the caller's thread.
    /// </param>
    /// <param name="entries">All of them by default.</param>
    internal IReadOnlyList<(RecordingEntry Entry, T Value)> Visit<T>(
        Func<RecordingEntry, Recording, T> visit,
        Action<string>? skipped = null,
        IReadOnlyList<RecordingEntry>? entries = null) =>
        ForEach(
            entries ?? Entries,
            entry => RecordingFile.NamingShortage(entry.Name, () => visit(entry, Read(entry))),
            skipped);

    /// <summary>The name of a recording from the data set's own folder, which stays when that folder moves.</summary>
    internal string NameWithin(RecordingEntry entry)
    {
        if (IsInMemory)
        {
            return entry.Name;
        }

        var folder = Directory.Exists(Path) && !RecordingFile.IsPackage(Path)
            ? Path
            : System.IO.Path.GetDirectoryName(
                System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Path)))!;
        return (entry with { Path = System.IO.Path.GetRelativePath(folder, entry.Path).Replace('\\', '/') }).Name;
    }

    /// <summary>As <see cref="Visit"/>, for work that may not need to read the recording.</summary>
    internal IReadOnlyList<(RecordingEntry Entry, T Value)> ForEach<T>(
        IReadOnlyList<RecordingEntry> entries, Func<RecordingEntry, T> visit, Action<string>? skipped)
    {
        var values = new T[entries.Count];
        var errors = new BadInputException?[entries.Count];
        using var step = entries.Count > 1 ? WorkStep.Begin($"{entries.Count} recordings", entries.Count) : null;
        Workers.For(entries.Count, index =>
        {
            try
            {
                values[index] = visit(entries[index]);
            }
            catch (BadInputException error) when (entries.Count > 1)
            {
                errors[index] = skipped is null
                    ? throw new BadInputException($"{error.Message} Or pass --skip-bad to go on without it.", error)
                    : error;
            }

            step?.Advance();
        });

        if (errors is [{ } first, ..] && !errors.Contains(null))
        {
            throw new BadInputException(
                $"None of the {entries.Count} recordings of {Path} can be used. {first.Message}", first);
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

    private sealed record KeptRecording(RecordingEntry Entry, Recording Recording);
}
