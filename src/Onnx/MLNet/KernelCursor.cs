using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>
/// Reads its input once, a batch ahead, so that the kernel gets whole batches. The columns that pass through wait
/// beside the results.
/// </summary>
internal sealed class KernelCursor : DataViewRowCursor
{
    private const int MostBatchRows = 256;
    private const int MostBatchValues = 1 << 22;

    private readonly KernelMapper mapper;
    private readonly DataViewRowCursor input;
    private readonly HashSet<int> active;
    private readonly Dictionary<int, HeldColumn> held;
    private readonly ValueGetter<DataViewRowId> readId;
    private readonly DataViewRowId[] ids;

    // Null where no column that the kernel adds was asked for.
    private readonly Action<Span<float>>? readSource;
    private Matrix[] results = [];
    private long position = -1;
    private int row, rows;
    private bool exhausted;

    public KernelCursor(KernelMapper mapper, DataViewRowCursor input, List<DataViewSchema.Column> needed)
    {
        this.mapper = mapper;
        this.input = input;
        readId = input.GetIdGetter();
        var width = needed.Append(mapper.Source).Sum(column => (long)((column.Type as VectorDataViewType)?.Size ?? 1));
        ids = new DataViewRowId[Math.Clamp(MostBatchValues / width, 1, MostBatchRows)];
        active = [.. needed.Select(column => column.Index)];
        held = needed.Where(column => !mapper.IsAdded(column))
            .ToDictionary(
                column => column.Index,
                column => HeldColumn.Of(input, mapper.InputSchema[column.Index], ids.Length));
        readSource = needed.Exists(mapper.IsAdded) ? VectorColumn.Reader(input, mapper.Source) : null;
    }

    public override long Position => position;

    public override long Batch => 0;

    public override DataViewSchema Schema => mapper.OutputSchema;

    public override ValueGetter<DataViewRowId> GetIdGetter() => (ref DataViewRowId id) => id = ids[row];

    public override bool IsColumnActive(DataViewSchema.Column column) => active.Contains(column.Index);

    public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
    {
        if (!IsColumnActive(column))
        {
            throw new InvalidOperationException(
                $"Column '{column.Name}' was not asked for when the cursor was opened.");
        }

        return mapper.IsAdded(column)
            ? mapper.Getter<TValue>(column, () => (results, row))
            : Getters.As<TValue>(held[column.Index].Getter(() => row), column);
    }

    public override bool MoveNext()
    {
        if (++row >= rows)
        {
            ReadBatch();
        }

        position = rows > 0 ? position + 1 : -1;
        return rows > 0;
    }

    protected override void Dispose(bool disposing)
    {
        input.Dispose();
        base.Dispose(disposing);
    }

    private void ReadBatch()
    {
        var batch = Matrix.Uninitialized(
            readSource is null || exhausted ? 0 : ids.Length, VectorColumn.Width(mapper.Source));
        row = 0;
        for (rows = 0; rows < ids.Length && NextInput(); rows++)
        {
            readId(ref ids[rows]);
            readSource?.Invoke(batch.Row(rows));
            foreach (var column in held.Values)
            {
                column.Hold(rows);
            }
        }

        if (readSource is not null && rows > 0)
        {
            results = mapper.Kernel.Compute(
                rows == batch.Rows ? batch : new Matrix(rows, batch.Columns, batch.Data[..(rows * batch.Columns)]));
        }
    }

    private bool NextInput()
    {
        exhausted = exhausted || !input.MoveNext();
        return !exhausted;
    }
}
