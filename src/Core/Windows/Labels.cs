namespace EegMl.Core;

/// <summary>
/// The class of each training row, from 0 to <paramref name="ClassCount"/> − 1. A class may have no rows, and is then
/// never predicted.
/// </summary>
internal sealed record Labels(int[] Classes, int ClassCount)
{
    /// <summary>
    /// How the caller, who knows the recordings, would divide these rows. See <see cref="InnerFold"/>.
    /// </summary>
    public Fold? Inner { get; init; }

    /// <summary>The person, session and recording of each row, or null where the caller does not know them.</summary>
    public IReadOnlyList<WindowOrigin>? Origins { get; init; }

    /// <summary>
    /// The split for a stage that makes choices of its own (early stopping, stepwise selection, calibration).
    /// Without the caller's, the last fifth of each class validates: rows in time order then form blocks.
    /// </summary>
    public Fold InnerFold()
    {
        if (Inner is not null)
        {
            return Inner;
        }

        var rows = Enumerable.Range(0, Classes.Length).ToArray();

        // The 3 gives a class of two rows one to validate on, and leaves a class of one row to train on.
        var validation = rows.GroupBy(row => Classes[row])
            .SelectMany(own => own.TakeLast((own.Count() + 3) / 5)).Order().ToArray();
        return new Fold([.. rows.Except(validation)], validation);
    }

    public Labels Take(IReadOnlyList<int> rows) => new([.. rows.Select(row => Classes[row])], ClassCount)
    {
        Origins = Origins is null ? null : [.. rows.Select(row => Origins[row])],
    };

    public int[] Counts()
    {
        var counts = new int[ClassCount];
        Array.ForEach(Classes, label => counts[label]++);
        return counts;
    }
}
