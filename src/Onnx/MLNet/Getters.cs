using Microsoft.ML;

namespace EegMl.Onnx;

/// <summary>The getters that our rows hand to ML.NET.</summary>
internal static class Getters
{
    /// <summary>The getter as the type that was asked for, or the error that ML.NET's own rows give.</summary>
    public static ValueGetter<TValue> As<TValue>(Delegate getter, DataViewSchema.Column column) =>
        getter as ValueGetter<TValue> ?? throw new InvalidOperationException(
            $"Column '{column.Name}' holds {column.Type}, not {typeof(TValue)}.");
}
