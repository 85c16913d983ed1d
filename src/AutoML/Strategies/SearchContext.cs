namespace EegMl.AutoML;

/// <summary>What a search is told by its run, and how it answers.</summary>
/// <param name="Deadline">When the refitted winner must be scored and saved.</param>
/// <param name="TestShare">The number of test windows for each training window.</param>
/// <param name="Earlier">The trials of a run that is being resumed.</param>
/// <param name="Record">Journals a finished trial.</param>
/// <param name="Log">Where notes and progress go.</param>
internal sealed record SearchContext(Deadline Deadline, double TestShare, IReadOnlyList<Trial> Earlier, Action<Trial> Record, RunLog Log)
{
    /// <summary>Where trials run, if not in this process.</summary>
    public ITrialRunner? Runner { get; init; }
}
