namespace EegMl.Signals;

/// <summary>
/// The labels of a file's columns, with the rate and the unit where the file or its device fixes them.
/// </summary>
internal sealed record CsvHeader(IReadOnlyList<string> Labels, double? RateHz, string Unit)
{
    /// <summary>Whether the labels are made up, because the file has none.</summary>
    public bool IsInvented { get; init; }

    /// <summary>A row of units under the labels.</summary>
    public IReadOnlyList<string>? Units { get; init; }
}
