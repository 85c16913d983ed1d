using EegMl.Core;
using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>The values of fitted features on tables of windows, computed once and kept in the cache. Copy 0 is the real windows; the others are perturbed.</summary>
internal sealed class FeatureStore(WindowTable training, Cache cache, CostModel costs, int seed)
{
    /// <summary>The windows as a feature sees them.</summary>
    public WindowSet Windows(DesignedFilter filter, WindowTable table, int copy = 0) => Windows(filter, table, copy, keep: table == training);

    public bool Has(Column column, int copy) => cache.Has((column, training, copy));

    /// <summary>The given rows of the columns, side by side.</summary>
    public Matrix Gather(IReadOnlyList<Column> columns, WindowTable table, IReadOnlyList<int> rows, int copy = 0) => Gather(columns, table, rows, [copy]);

    /// <summary>As the other overload, with all rows of one copy after those of another.</summary>
    public Matrix Gather(IReadOnlyList<Column> columns, WindowTable table, IReadOnlyList<int> rows, IReadOnlyList<int> copies)
    {
        if (columns is [var only] && copies is [var copy] && table.Parts is null && rows.SequenceEqual(table.Indices))
        {
            return Values(only, table, copy);
        }

        var result = Matrix.Uninitialized(rows.Count * copies.Count, columns.Sum(column => column.Fitted.SlotNames.Count));
        var left = 0;
        foreach (var column in columns)
        {
            for (var (c, next) = (0, 0); c < copies.Count; c++)
            {
                var parts = (table.Parts ?? [table]).Select(part => Values(column, part, copies[c])).ToList();
                foreach (var row in rows)
                {
                    (row < parts[0].Rows ? parts[0].Row(row) : parts[1].Row(row - parts[0].Rows)).CopyTo(result.Row(next++)[left..]);
                }
            }

            left += column.Fitted.SlotNames.Count;
        }

        return result;
    }

    private Matrix Values(Column column, WindowTable table, int copy) => cache.Get((column, table, copy), () =>
    {
        var values = Matrix.Uninitialized(table.Count, column.Fitted.SlotNames.Count);
        using var timing = costs.Timing(column.Stage, table.Count);
        foreach (var batch in table.Batches())
        {
            column.Fitted.Transform(Windows(column.Filter, table.Take(batch), copy, keep: table == training)).Data.CopyTo(values.Data, batch[0] * values.Columns);
        }

        return values;
    });

    private Finished Windows(DesignedFilter filter, WindowTable table, int copy, bool keep)
    {
        var filtered = table.Filtered(filter.Preprocessor, filter.Key, keep);
        return new Finished(copy == 0 ? filtered : new PerturbedWindows(filtered, table.Rows, Seeds.Of(seed, "copy", copy)), filter.Preprocessor);
    }

    private sealed class Finished(WindowSet source, Preprocessor preprocessor) : WindowSet(source.Shape, source.Count)
    {
        public override void Read(int index, Span<float> destination)
        {
            source.Read(index, destination);
            preprocessor.Finish(destination);
        }
    }
}
