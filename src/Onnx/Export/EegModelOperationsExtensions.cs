using Microsoft.ML;

namespace EegMl.Onnx;

/// <summary>Adds EegMl's export to ML.NET's catalog.</summary>
public static class EegModelOperationsExtensions
{
    /// <summary>As in <c>ml.Model.Eeg().ConvertToOnnx(model, data, stream)</c>.</summary>
    public static EegModelOperations Eeg(this ModelOperationsCatalog catalog)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return new EegModelOperations();
    }
}
