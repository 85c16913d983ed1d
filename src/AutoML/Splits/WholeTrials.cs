namespace EegMl.AutoML;

/// <summary>The least units that a split may deal out. The windows of one trial are too alike to be parted.</summary>
internal static class WholeTrials
{
    /// <summary>
    /// The rows of each trial, and each window that belongs to none, in the order of their first rows.
    /// </summary>
    public static int[][] Of(WindowTable table, IEnumerable<int> rows) =>
    [
        .. rows.GroupBy(row => (table.Rows[row].Source, table.Rows[row].Trial, table.Rows[row].Trial is null ? row : 0))
            .Select(unit => unit.ToArray()),
    ];
}
