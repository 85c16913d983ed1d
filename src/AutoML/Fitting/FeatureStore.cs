using EegMl.Core;
using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>The values of fitted features on tables of windows, computed once and kept in the cache.</summary>
internal sealed class FeatureStore(WindowTable training, Cache cache, CostModel costs)
{
    /// <summary>The windows as a feature sees them.</summary>
    public WindowSet Windows(DesignedFilter filter, WindowTable table) => Windows(filter, table, keep: table == training);

    public bool Has(FeatureBlock column) => cache.Has((column, training));

    /// <summary>The given rows of the columns, side by side.</summary>
    public Matrix Gather(IReadOnlyList<FeatureBlock> columns, WindowTable table, IReadOnlyList<int> rows)
    {
        if (columns is [var only] && table.Parts is null && rows.SequenceEqual(table.Indices))
        {
            return Values(only, table);
        }

        var result = Matrix.Uninitialized(rows.Count, columns.Sum(column => column.Fitted.SlotNames.Count));
        var left = 0;
        foreach (var column in columns)
        {
            var parts = (table.Parts ?? [table]).Select(part => Values(column, part)).ToList();
            foreach (var (place, row) in rows.Index())
            {
                (row < parts[0].Rows ? parts[0].Row(row) : parts[1].Row(row - parts[0].Rows)).CopyTo(result.Row(place)[left..]);
            }

            left += column.Fitted.SlotNames.Count;
        }

        return result;
    }

    private Matrix Values(FeatureBlock column, WindowTable table) => cache.Get((column, table), () =>
    {
        if (column.PartOf is var (shared, kept))
        {
            return Values(shared, table).TakeColumns(kept);
        }

        var values = Matrix.Uninitialized(table.Count, column.Fitted.SlotNames.Count);
        using var timing = costs.Timing(column.Stage, table.Count);
        foreach (var batch in table.Batches())
        {
            column.Fitted.Transform(Windows(column.Filter, table.Take(batch), keep: table == training)).Data.CopyTo(values.Data, batch[0] * values.Columns);
        }

        return values;
    });

    private static Finished Windows(DesignedFilter filter, WindowTable table, bool keep) =>
        new(table.Filtered(filter.Preprocessor, filter.Key, keep), filter.Preprocessor);

    private sealed class Finished(WindowSet source, Preprocessor preprocessor) : WindowSet(source.Shape, source.Count)
    {
        public override void Read(int index, Span<float> destination)
        {
            source.Read(index, destination);
            preprocessor.Finish(destination);
        }

        public override WindowOrigin? OriginOf(int index) => source.OriginOf(index);
    }
}
