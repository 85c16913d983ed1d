using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>The values of fitted features on tables of windows, computed once and kept in the cache.</summary>
internal sealed class FeatureStore(WindowTable training, Cache cache, CostModel costs)
{
    /// <summary>
    /// The groups that are re-centred, or null for none. A group's mean is taken within one table, so that training
    /// windows and test windows never share one.
    /// </summary>
    public Grouping? Groups { get; init; }

    /// <summary>The windows as a feature sees them.</summary>
    public WindowSet Windows(DesignedFilter filter, WindowTable table) =>
        Windows(filter, table, keep: table == training);

    /// <summary>The windows, each group's with the mean covariance of the training windows.</summary>
    public WindowSet Windows(DesignedFilter filter, WindowTable table, SignalAlignment alignment)
    {
        var mixings = new List<Matrix>();
        foreach (var part in table.Parts ?? [table])
        {
            var means = Means(filter, alignment.Statistics, part);
            var own = Enumerable.Range(0, means.Rows).Select(group => alignment.Mixing(means.Row(group))).ToList();
            mixings.AddRange(Groups!.Numbers(part).Select(group => own[group]));
        }

        return SignalAlignment.Apply(Windows(filter, table), row => mixings[row]);
    }

    /// <summary>For each of the given rows, the calibration of its group.</summary>
    public Matrix Calibrations(FeatureBlock column, WindowTable table, IReadOnlyList<int> rows)
    {
        if (column.PartOf is var (shared, kept))
        {
            return Calibrations(shared, table, rows).TakeColumns(kept);
        }

        var numbers = Groups!.Numbers(table);
        return Means(column, table).TakeRows([.. rows.Select(row => numbers[row])]);
    }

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
                (row < parts[0].Rows ? parts[0].Row(row) : parts[1].Row(row - parts[0].Rows))
                    .CopyTo(result.Row(place)[left..]);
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

        using var timing = costs.Timing(column.Stage, table.Count);
        return Groups is null ? Computed(column.Filter, column.Fitted, table)
            : column.Fitted.Alignment is { } alignment ? Aligned(column, alignment, table)
            : Centred(column, table);
    });

    private Matrix Computed(DesignedFilter filter, FittedFeature feature, WindowTable table)
    {
        var values = Matrix.Uninitialized(table.Count, feature.SlotNames.Count);
        foreach (var batch in table.Batches())
        {
            cache.LimitGarbage();
            var windows = Windows(filter, table.Take(batch), keep: table == training);
            feature.Transform(windows).Data.CopyTo(values.Data, batch[0] * values.Columns);
        }

        return values;
    }

    private Matrix Centred(FeatureBlock column, WindowTable table)
    {
        var values = Computed(column.Filter, column.Fitted, table);
        var means = cache.Get(MeansKey(column.Fitted, table), () => GroupMeans(values, table));
        foreach (var (row, group) in Groups!.Numbers(table).Index())
        {
            TensorPrimitives.Subtract(values.Row(row), means.Row(group), values.Row(row));
        }

        return values;
    }

    private Matrix Aligned(FeatureBlock column, Alignment alignment, WindowTable table)
    {
        var means = Means(column, table);
        var numbers = Groups!.Numbers(table);
        var values = Matrix.Uninitialized(table.Count, column.Fitted.SlotNames.Count);
        foreach (var batch in table.Batches())
        {
            cache.LimitGarbage();
            var windows = Windows(column.Filter, table.Take(batch), keep: table == training);
            foreach (var group in batch.GroupBy(row => numbers[row]))
            {
                var own = alignment.Transform(
                    windows.Take([.. group.Select(row => row - batch[0])]), means.Row(group.Key));
                foreach (var (place, row) in group.Index())
                {
                    own.Row(place).CopyTo(values.Row(row));
                }
            }
        }

        return values;
    }

    private Matrix Means(FeatureBlock column, WindowTable table) => Means(column.Filter, column.Statistics, table);

    private Matrix Means(DesignedFilter filter, FittedFeature statistics, WindowTable table) =>
        cache.Get(MeansKey(statistics, table), () => GroupMeans(Computed(filter, statistics, table), table));

    private static object MeansKey(FittedFeature statistics, WindowTable table) => (statistics, table, nameof(Means));

    private Matrix GroupMeans(Matrix values, WindowTable table) => Matrix.OfRows(
        [.. Groups!.Rows(table).Select(rows =>
        {
            var mean = new RunningMean(values.Columns);
            Array.ForEach(rows, row => mean.Add(values.Row(row)));
            return mean.ToArray();
        })],
        values.Columns);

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
