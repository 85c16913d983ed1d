using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>A fitted EegMl step of an ML.NET pipeline. It is saved as an ONNX graph, so a saved model loads without EegMl.</summary>
public sealed class KernelTransformer : ITransformer
{
    internal KernelTransformer(KernelColumns columns, DataViewSchema fittedOn, Kernel kernel, DataViewSchema.Column? label)
    {
        // The model that this one saves will load ONNX Runtime.
        Telemetry.TurnOff();
        (Columns, FittedOn, Kernel, Label) = (columns, fittedOn, kernel, label);
    }

    /// <inheritdoc/>
    public bool IsRowToRowMapper => true;

    internal KernelColumns Columns { get; }

    internal DataViewSchema FittedOn { get; }

    internal int InputWidth => VectorColumn.Width(FittedOn[Columns.Input]);

    internal Kernel Kernel { get; }

    /// <summary>The training label, whose keys the predicted label shares. Null where none is predicted.</summary>
    internal DataViewSchema.Column? Label { get; }

    /// <inheritdoc/>
    public DataViewSchema GetOutputSchema(DataViewSchema inputSchema) => GetRowToRowMapper(inputSchema).OutputSchema;

    /// <inheritdoc/>
    public IRowToRowMapper GetRowToRowMapper(DataViewSchema inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        return new KernelMapper(this, inputSchema);
    }

    /// <inheritdoc/>
    public IDataView Transform(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        return new KernelView(new KernelMapper(this, input.Schema), input);
    }

    /// <inheritdoc/>
    void ICanSaveModel.Save(ModelSaveContext ctx) => PortableKernel.Save(this, ctx);
}
