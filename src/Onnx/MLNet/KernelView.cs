using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>The lazy result of a <see cref="KernelTransformer"/>. A second cursor reads ahead, so that the kernel gets whole batches.</summary>
internal sealed class KernelView(KernelMapper mapper, IDataView input) : IDataView
{
    private const int MostBatchRows = 256;
    private const int MostBatchValues = 1 << 22;

    // Two cursors stay in step only in the natural order.
    public bool CanShuffle => false;

    public DataViewSchema Schema => mapper.OutputSchema;

    public long? GetRowCount() => input.GetRowCount();

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        var needed = columnsNeeded?.ToList() ?? [];
        var passed = input.GetRowCursor(mapper.GetDependencies(needed.Where(column => !mapper.IsAdded(column))));
        return new Cursor(mapper, passed, needed.Exists(mapper.IsAdded)
            ? input.GetRowCursor([mapper.Source])
            : null, [.. needed.Select(column => column.Index)]);
    }

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) => [GetRowCursor(columnsNeeded)];

    private sealed class Cursor(KernelMapper mapper, DataViewRowCursor passed, DataViewRowCursor? ahead, HashSet<int> active) : DataViewRowCursor
    {
        private Matrix[] results = [];
        private int row;
        private int rows;

        public override long Position => passed.Position;

        public override long Batch => passed.Batch;

        public override DataViewSchema Schema => mapper.OutputSchema;

        public override ValueGetter<DataViewRowId> GetIdGetter() => passed.GetIdGetter();

        public override bool IsColumnActive(DataViewSchema.Column column) => active.Contains(column.Index);

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) => IsColumnActive(column)
            ? mapper.Getter<TValue>(column, passed, () => (results, row))
            : throw new InvalidOperationException($"Column '{column.Name}' was not asked for when the cursor was opened.");

        public override bool MoveNext()
        {
            if (!passed.MoveNext())
            {
                return false;
            }

            if (ahead is not null && ++row >= rows)
            {
                ComputeBatch(ahead);
            }

            return true;
        }

        protected override void Dispose(bool disposing)
        {
            passed.Dispose();
            ahead?.Dispose();
            base.Dispose(disposing);
        }

        private void ComputeBatch(DataViewRowCursor source)
        {
            var (read, width) = (VectorColumn.Reader(source, mapper.Source), VectorColumn.Width(mapper.Source));
            var batch = Matrix.Uninitialized(Math.Clamp(MostBatchValues / width, 1, MostBatchRows), width);
            for (rows = 0; rows < batch.Rows && source.MoveNext(); rows++)
            {
                read(batch.Row(rows));
            }

            results = rows > 0
                ? mapper.Kernel.Compute(rows == batch.Rows ? batch : new Matrix(rows, width, batch.Data[..(rows * width)]))
                : throw new BadInputException("The data gave other rows when they were read again. Load them from a list or an array.");
            row = 0;
        }
    }
}
