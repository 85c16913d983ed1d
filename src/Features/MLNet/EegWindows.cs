using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Features;

/// <summary>
/// Windows as ML.NET data: <c>signal</c> (raw microvolts, channel after channel), <c>start</c> (seconds), and as text
/// <c>path</c>, <c>Label</c> and each column of the data set. A cursor holds one recording at a time.
/// </summary>
public sealed class EegWindows : IDataView
{
    internal const string SignalColumn = "signal";
    internal const string LabelColumn = "Label";
    private const string StartColumn = "start";
    private const string PathColumn = "path";

    private readonly WindowRows windows;

    internal EegWindows(WindowRows windows)
    {
        this.windows = windows;
        var schema = new DataViewSchema.Builder();
        VectorColumn.Add(
            schema, SignalColumn, new KernelOutput(Shape.Channels.Count * (Shape.Samples + (2 * windows.Margin))));
        schema.AddColumn(StartColumn, NumberDataViewType.Double);
        string[] textColumns = [PathColumn, LabelColumn, .. windows.Index.Dataset.Columns];
        foreach (var name in textColumns.Except([SignalColumn, StartColumn]))
        {
            schema.AddColumn(name, TextDataViewType.Instance);
        }

        Schema = schema.ToSchema();
    }

    /// <summary>The shape of a window without its margins, which is what the estimators take.</summary>
    public WindowShape Shape => windows.Index.Shape;

    /// <summary>
    /// The samples that <c>signal</c> holds on each side of a window. 0 without <see cref="WindowOptions.MarginFor"/>.
    /// </summary>
    public int MarginSamples => windows.Margin;

    /// <summary>How the recordings were brought together, and what looked wrong with them.</summary>
    public IReadOnlyList<string> Notes => windows.Notes;

    /// <inheritdoc/>
    public bool CanShuffle => false;

    /// <inheritdoc/>
    public DataViewSchema Schema { get; }

    /// <summary>
    /// The windows of some recordings. Split with this: windows of one recording on both sides of a split flatter every
    /// model.
    /// </summary>
    public EegWindows Where(Func<RecordingEntry, bool> keep)
    {
        ArgumentNullException.ThrowIfNull(keep);
        return new EegWindows(windows with { Rows = [.. windows.Rows.Where(row => keep(row.Entry))] });
    }

    /// <inheritdoc/>
    public long? GetRowCount() => windows.Rows.Count;

    /// <inheritdoc/>
    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null) =>
        new Cursor(windows, Schema);

    /// <inheritdoc/>
    public DataViewRowCursor[] GetRowCursorSet(
        IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) => [new Cursor(windows, Schema)];

    private sealed class Cursor(WindowRows windows, DataViewSchema schema) : CountingCursor(schema, windows.Rows.Count)
    {
        private (RecordingEntry Entry, Recording Recording)? open;

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
            Getters.As<TValue>(Getter(column), column);

        private Delegate Getter(DataViewSchema.Column column) => column.Name switch
        {
            SignalColumn => new ValueGetter<VBuffer<float>>(ReadSignal),
            StartColumn => new ValueGetter<double>(
                (ref double seconds) => seconds = windows.Rows[Row].Position.Start / windows.Index.Shape.RateHz),
            PathColumn => Text(() => windows.Rows[Row].Entry.Path),
            LabelColumn => Text(() => windows.Label(Row)),
            _ => Text(() => windows.Text(Row, column.Name)),
        };

        private static ValueGetter<ReadOnlyMemory<char>> Text(Func<string> read) =>
            (ref ReadOnlyMemory<char> text) => text = read().AsMemory();

        private void ReadSignal(ref VBuffer<float> signal)
        {
            var (entry, position) = windows.Rows[Row];
            open = ReferenceEquals(open?.Entry, entry) ? open : (entry, windows.Index.Read(entry));
            var editor = VBufferEditor.Create(ref signal, VectorColumn.Width(Schema[SignalColumn]));
            Windowing.CopyWithMargin(
                open.Value.Recording, position.Start, windows.Index.Shape.Samples, windows.Margin, editor.Values);
            signal = editor.Commit();
        }
    }
}
