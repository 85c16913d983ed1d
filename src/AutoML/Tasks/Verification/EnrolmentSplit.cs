using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>The rows of a table that make templates, and the rows that are compared with them.</summary>
internal sealed record EnrolmentSplit(WindowTable Table, int[] Enrolment, int[] Probes)
{
    /// <summary>A fold's test windows with those that enrol their people: for known users, training windows.</summary>
    public static EnrolmentSplit Of(TestFold fold, Func<RecordingEntry, bool> enrols)
    {
        var all = fold.Table.Rows;
        var people = fold.TestWindows.Classes.ToHashSet();
        var known = fold.Training.Where(row => people.Contains(all[row].Class) && enrols(all[row].Source.Entry));
        var table = fold.Table.Take(known.Concat(fold.Test).Order());
        var sides = table.Indices.ToLookup(row => enrols(table.Rows[row].Source.Entry));
        return new EnrolmentSplit(table, [.. sides[true]], [.. sides[false]]);
    }

    /// <summary>Null where the rows are all on one side.</summary>
    public static EnrolmentSplit? Divide(WindowTable table, int[] rows, Func<int, bool> enrols) =>
        rows.ToLookup(enrols) is { Count: 2 } sides
            ? new EnrolmentSplit(table, [.. sides[true]], [.. sides[false]])
            : null;
}
