using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Features;

/// <summary>
/// Windows as ML.NET data: <c>signal</c> (raw microvolts, channel after channel), <c>start</c> (seconds), and as text <c>path</c>,
/// <c>Label</c> and each column of the data set. A cursor holds one recording at a time.
/// </summary>
public sealed class EegWindows : IDataView
{
    internal const string SignalColumn = "signal";
    internal const string LabelColumn = "Label";
    private const string StartColumn = "start";
    private const string PathColumn = "path";

    private readonly WindowIndex index;

    internal EegWindows(WindowIndex index)
    {
        this.index = index;
        var schema = new DataViewSchema.Builder();
        VectorColumn.Add(schema, SignalColumn, new KernelOutput(Shape.Channels.Count * (Shape.Samples + (2 * index.Margin))));
        schema.AddColumn(StartColumn, NumberDataViewType.Double);
        foreach (var name in new[] { PathColumn, LabelColumn }.Concat(index.Dataset.Columns).Except([SignalColumn, StartColumn]))
        {
            schema.AddColumn(name, TextDataViewType.Instance);
        }

        Schema = schema.ToSchema();
    }

    /// <summary>The shape of a window without its margins, which is what the estimators take.</summary>
    public WindowShape Shape => index.Shape;

    /// <summary>The samples that <c>signal</c> holds on each side of a window. 0 without <see cref="WindowOptions.MarginFor"/>.</summary>
    public int MarginSamples => index.Margin;

    /// <summary>How the recordings were brought together, and what looked wrong with them.</summary>
    public IReadOnlyList<string> Notes => index.Notes;

    /// <inheritdoc/>
    public bool CanShuffle => false;

    /// <inheritdoc/>
    public DataViewSchema Schema { get; }

    /// <summary>The windows of some recordings. Split with this: windows of one recording on both sides of a split flatter every model.</summary>
    public EegWindows Where(Func<RecordingEntry, bool> keep)
    {
        ArgumentNullException.ThrowIfNull(keep);
        return new EegWindows(index with { Rows = [.. index.Rows.Where(row => keep(row.Entry))] });
    }

    /// <inheritdoc/>
    public long? GetRowCount() => index.Rows.Count;

    /// <inheritdoc/>
    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null) => new Cursor(index, Schema);

    /// <inheritdoc/>
    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) => [new Cursor(index, Schema)];

    private sealed class Cursor(WindowIndex index, DataViewSchema schema) : CountingCursor(schema, index.Rows.Count)
    {
        private (RecordingEntry Entry, Recording Recording)? open;

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) => Getters.As<TValue>(Getter(column), column);

        private Delegate Getter(DataViewSchema.Column column) => column.Name switch
        {
            SignalColumn => new ValueGetter<VBuffer<float>>(ReadSignal),
            StartColumn => new ValueGetter<double>((ref double seconds) => seconds = index.Rows[Row].Position.Start / index.Shape.RateHz),
            PathColumn => Text(() => index.Rows[Row].Entry.Path),
            LabelColumn => Text(() => index.Text(Row, index.Target)),
            _ => Text(() => index.Text(Row, column.Name)),
        };

        private static ValueGetter<ReadOnlyMemory<char>> Text(Func<string> read) => (ref ReadOnlyMemory<char> text) => text = read().AsMemory();

        private void ReadSignal(ref VBuffer<float> signal)
        {
            var (entry, position) = index.Rows[Row];
            open = ReferenceEquals(open?.Entry, entry) ? open : (entry, index.Read(entry));
            var editor = VBufferEditor.Create(ref signal, VectorColumn.Width(Schema[SignalColumn]));
            Windowing.CopyWithMargin(open.Value.Recording, position.Start, index.Shape.Samples, index.Margin, editor.Values);
            signal = editor.Commit();
        }
    }
}
