namespace EegMl.AutoML;

/// <summary>The rows of a table that may be learnt from, and those that are then tested. Others are a gap.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Table">All windows of the run.</param>
/// <param name="Training">The rows to search and fit on.</param>
/// <param name="Test">The rows to score.</param>
internal sealed record TestFold(int Number, WindowTable Table, int[] Training, int[] Test)
{
    private readonly Lazy<WindowTable> testWindows = new(() => Table.Take(Test));

    /// <summary>Always the same table, since features are cached by table.</summary>
    public WindowTable TestWindows => testWindows.Value;
}
