using System.Numerics.Tensors;
using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>
/// A <see cref="KernelTransformer"/> bound to a schema. It computes a row at a time, which is what a prediction engine
/// asks for.
/// </summary>
internal sealed class KernelMapper : IRowToRowMapper
{
    public KernelMapper(KernelTransformer stage, DataViewSchema input)
    {
        InputSchema = input;
        Source = VectorColumn.Find(input, stage.Columns.Input, stage.InputWidth);
        Kernel = stage.Kernel;
        var schema = new DataViewSchema.Builder();
        schema.AddColumns(input);
        foreach (var (name, output) in stage.Columns.Outputs.Zip(Kernel.Outputs))
        {
            VectorColumn.Add(schema, name, output);
        }

        if (stage is { Label: { } label, Columns.PredictedLabel: { } predicted })
        {
            schema.AddColumn(predicted, label.Type, label.Annotations);
        }

        OutputSchema = schema.ToSchema();
    }

    public DataViewSchema InputSchema { get; }

    public DataViewSchema OutputSchema { get; }

    public DataViewSchema.Column Source { get; }

    public Kernel Kernel { get; }

    public IEnumerable<DataViewSchema.Column> GetDependencies(IEnumerable<DataViewSchema.Column> dependingColumns) =>
        dependingColumns.Select(column => IsAdded(column) ? Source.Index : column.Index)
            .Distinct().Select(index => InputSchema[index]);

    public DataViewRow GetRow(DataViewRow input, IEnumerable<DataViewSchema.Column> activeColumns) =>
        new Row(this, input, [.. activeColumns.Select(column => column.Index)]);

    public bool IsAdded(DataViewSchema.Column column) => column.Index >= InputSchema.Count;

    /// <summary>The getter of an added column, given where to find the results of the present row.</summary>
    public ValueGetter<TValue> Getter<TValue>(DataViewSchema.Column column, Func<(Matrix[] Results, int Row)> current)
    {
        var output = column.Index - InputSchema.Count;
        Delegate getter = output < Kernel.Outputs.Count
            ? new ValueGetter<VBuffer<float>>(Vector)
            : new ValueGetter<uint>(Key);
        return Getters.As<TValue>(getter, column);

        void Vector(ref VBuffer<float> value)
        {
            var (results, row) = current();
            VectorColumn.Set(ref value, results[output].Row(row));
        }

        void Key(ref uint value)
        {
            var (results, row) = current();
            var scores = results[0].Row(row);
            var best = TensorPrimitives.IndexOfMax<float>(scores);

            // Key 0 is ML.NET's missing value.
            value = float.IsNaN(scores[best]) ? 0 : (uint)best + 1;
        }
    }

    private sealed class Row(KernelMapper mapper, DataViewRow input, HashSet<int> active) : DataViewRow
    {
        private Action<Span<float>>? read;
        private Matrix[]? results;
        private long computedAt;

        public override long Position => input.Position;

        public override long Batch => input.Batch;

        public override DataViewSchema Schema => mapper.OutputSchema;

        public override ValueGetter<DataViewRowId> GetIdGetter() => input.GetIdGetter();

        public override bool IsColumnActive(DataViewSchema.Column column) => active.Contains(column.Index);

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
            mapper.IsAdded(column)
                ? mapper.Getter<TValue>(column, Current)
                : input.GetGetter<TValue>(mapper.InputSchema[column.Index]);

        protected override void Dispose(bool disposing)
        {
            input.Dispose();
            base.Dispose(disposing);
        }

        private (Matrix[], int) Current()
        {
            if (results is null || computedAt != Position)
            {
                var row = Matrix.Uninitialized(1, VectorColumn.Width(mapper.Source));
                read ??= VectorColumn.Reader(input, mapper.Source);
                read(row.Data);
                results = mapper.Kernel.Compute(row);
                computedAt = Position;
            }

            return (results, 0);
        }
    }
}
