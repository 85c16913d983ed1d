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
    public Matrix Calibrations(FeatureBlock block, WindowTable table, IReadOnlyList<int> rows)
    {
        if (block.PartOf is var (shared, kept))
        {
            return Calibrations(shared, table, rows).TakeColumns(kept);
        }

        var numbers = Groups!.Numbers(table);
        return Means(block, table).TakeRows([.. rows.Select(row => numbers[row])]);
    }

    public bool Has(FeatureBlock block) => cache.Has((block, training));

    /// <summary>The given rows of the blocks, side by side.</summary>
    public Matrix Gather(IReadOnlyList<FeatureBlock> blocks, WindowTable table, IReadOnlyList<int> rows)
    {
        if (blocks is [var only] && table.Parts is null && rows.SequenceEqual(table.Indices))
        {
            return Values(only, table);
        }

        var result = Matrix.Uninitialized(rows.Count, blocks.Sum(block => block.Fitted.SlotNames.Count));
        var left = 0;
        foreach (var block in blocks)
        {
            var parts = (table.Parts ?? [table]).Select(part => Values(block, part)).ToList();
            foreach (var (place, row) in rows.Index())
            {
                (row < parts[0].Rows ? parts[0].Row(row) : parts[1].Row(row - parts[0].Rows))
                    .CopyTo(result.Row(place)[left..]);
            }

            left += block.Fitted.SlotNames.Count;
        }

        return result;
    }

    private Matrix Values(FeatureBlock block, WindowTable table) => cache.Get((block, table), () =>
    {
        if (block.PartOf is var (shared, kept))
        {
            return Values(shared, table).TakeColumns(kept);
        }

        using var timing = costs.Timing(block.Stage, table.Count);
        return Groups is null ? Computed(block.Filter, block.Fitted, table)
            : block.Fitted.Alignment is { } alignment ? Aligned(block, alignment, table)
            : Centred(block, table);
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

    private Matrix Centred(FeatureBlock block, WindowTable table)
    {
        var values = Computed(block.Filter, block.Fitted, table);
        var means = cache.Get(MeansKey(block.Fitted, table), () => GroupMeans(values, table));
        foreach (var (row, group) in Groups!.Numbers(table).Index())
        {
            TensorPrimitives.Subtract(values.Row(row), means.Row(group), values.Row(row));
        }

        return values;
    }

    private Matrix Aligned(FeatureBlock block, Alignment alignment, WindowTable table)
    {
        var means = Means(block, table);
        var numbers = Groups!.Numbers(table);
        var values = Matrix.Uninitialized(table.Count, block.Fitted.SlotNames.Count);
        foreach (var batch in table.Batches())
        {
            cache.LimitGarbage();
            var windows = Windows(block.Filter, table.Take(batch), keep: table == training);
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

    private Matrix Means(FeatureBlock block, WindowTable table) => Means(block.Filter, block.Statistics, table);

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
