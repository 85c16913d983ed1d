using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>A cursor over a known number of rows, whose getters read <see cref="Row"/>.</summary>
internal abstract class CountingCursor(DataViewSchema schema, int count) : DataViewRowCursor
{
    public override long Position => Row < count ? Row : -1;

    public override long Batch => 0;

    public override DataViewSchema Schema => schema;

    protected int Row { get; private set; } = -1;

    public override bool MoveNext() => Row < count && ++Row < count;

    public override bool IsColumnActive(DataViewSchema.Column column) => true;

    public override ValueGetter<DataViewRowId> GetIdGetter() =>
        (ref DataViewRowId id) => id = new DataViewRowId((ulong)Row, 0);
}
