using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>An EegMl filter, feature or learner as a step of an ML.NET pipeline.</summary>
public sealed class KernelEstimator : IEstimator<KernelTransformer>
{
    private readonly KernelColumns columns;
    private readonly Func<KernelData, Kernel> fit;

    internal KernelEstimator(KernelColumns columns, Func<KernelData, Kernel> fit)
    {
        if (columns.Outputs.Append(columns.Input).Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException("The name of a column cannot be null or empty.");
        }

        this.columns = columns;
        this.fit = fit;
    }

    /// <inheritdoc/>
    public KernelTransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var data = new KernelData(input, columns);
        return new KernelTransformer(
            columns, input.Schema, fit(data), columns.PredictedLabel is null ? null : data.LabelColumn);
    }

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        var source = Find(inputSchema, columns.Input);
        if (source.Kind != SchemaShape.Column.VectorKind.Vector || source.ItemType != NumberDataViewType.Single)
        {
            throw VectorColumn.WrongType(columns.Input);
        }

        // A column's shape has no public constructor, so each is borrowed from an ML.NET estimator that makes the same
        // kind.
        var ml = new MLContext();
        var added = columns.Outputs.Select(output => Borrow(ml.Transforms.Concatenate(output, columns.Input), output))
            .ToList();
        if (columns is { Label: { } label, PredictedLabel: { } predicted })
        {
            IEstimator<ITransformer> keys = Find(inputSchema, label).IsKey
                ? ml.Transforms.CopyColumns(predicted, label)
                : KernelData.ToKeys(predicted, label);
            added.Add(Borrow(keys, predicted));
        }

        return new SchemaShape(
            inputSchema.Where(column => added.TrueForAll(other => other.Name != column.Name)).Concat(added));

        SchemaShape.Column Borrow(IEstimator<ITransformer> estimator, string name) =>
            Find(estimator.GetOutputSchema(inputSchema), name);
    }

    private static SchemaShape.Column Find(SchemaShape schema, string name) =>
        schema.Any(column => column.Name == name)
            ? schema.Last(column => column.Name == name)
            : throw VectorColumn.Missing(name, schema.Select(column => column.Name));
}
