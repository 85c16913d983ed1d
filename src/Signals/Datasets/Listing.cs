namespace EegMl.Signals;

/// <summary>What a manifest or a folder lists.</summary>
internal sealed record Listing(IReadOnlyList<RecordingEntry> Entries, params IReadOnlyList<string> Notes)
{
    /// <summary>Columns that exist even if no entry has a value in them, in their order.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Whether the people are only the names of folders.</summary>
    public bool GuessesPeople { get; init; }
}
