using Google.Protobuf;
using Onnx;

namespace EegMl.Onnx;

/// <summary>
/// A tensor of floats in the ONNX graph of a model, with which your own stage writes its ONNX form. Each method adds an
/// operator of opset 17 and returns its result. Axis 0 is the batch, and arithmetic broadcasts as in NumPy.
/// </summary>
public sealed class OnnxTensor
{
    internal OnnxTensor(Value value) => Value = value;

    internal Value Value { get; }

    /// <summary>Adds element by element.</summary>
    public static OnnxTensor operator +(OnnxTensor left, OnnxTensor right) => new(left.Value + right.Value);

    /// <summary>Subtracts element by element.</summary>
    public static OnnxTensor operator -(OnnxTensor left, OnnxTensor right) => new(left.Value - right.Value);

    /// <summary>Multiplies element by element.</summary>
    public static OnnxTensor operator *(OnnxTensor left, OnnxTensor right) => new(left.Value * right.Value);

    /// <summary>Divides element by element.</summary>
    public static OnnxTensor operator /(OnnxTensor left, OnnxTensor right) => new(left.Value / right.Value);

    /// <summary>Adds a number to each element.</summary>
    public static OnnxTensor operator +(OnnxTensor left, double right) => new(left.Value + right);

    /// <summary>Subtracts a number from each element.</summary>
    public static OnnxTensor operator -(OnnxTensor left, double right) => left + -right;

    /// <summary>Multiplies each element by a number.</summary>
    public static OnnxTensor operator *(OnnxTensor left, double right) => new(left.Value * right);

    /// <summary>Divides each element by a number.</summary>
    public static OnnxTensor operator /(OnnxTensor left, double right) => new(left.Value / left.Value.Scalar(right));

    /// <summary>Changes the sign of each element.</summary>
    public static OnnxTensor operator -(OnnxTensor tensor) => tensor.Apply("Neg");

    /// <summary>Joins tensors along an axis.</summary>
    public static OnnxTensor Concat(int axis, params OnnxTensor[] parts) =>
        new(Value.Concat([.. parts.Select(part => part.Value)], axis));

    /// <summary>Weights in the same graph, row after row. Without a shape they are a vector.</summary>
    public OnnxTensor Constant(ReadOnlySpan<float> values, params int[] shape) =>
        new(Value.Graph.Constant(values, shape is [] ? [values.Length] : shape));

    /// <summary>
    /// A vector of 64-bit integers in the same graph, for an operator that takes axes or indices as an input.
    /// </summary>
    public OnnxTensor Integers(params int[] values) => new(Value.Graph.Integers(values));

    /// <summary>
    /// Any operator whose only input is this tensor, such as <c>Log</c>, <c>Abs</c> or <c>Softmax</c>.
    /// </summary>
    /// <param name="name">The operator.</param>
    /// <param name="attributes">Each value is an int, a float, a string, or an array of one of these.</param>
    public OnnxTensor Apply(string name, params (string Name, object Value)[] attributes) =>
        Apply(name, [], attributes);

    /// <summary>Any operator whose first input is this tensor, such as <c>Conv</c>.</summary>
    /// <param name="name">The operator.</param>
    /// <param name="others">Its further inputs.</param>
    /// <param name="attributes">Each value is an int, a float, a string, or an array of one of these.</param>
    public OnnxTensor Apply(string name, OnnxTensor[] others, params (string Name, object Value)[] attributes) =>
        new(Value.Graph.Op(name, [Value, .. others.Select(other => other.Value)], attributes));

    /// <summary>Feeds this tensor to a whole ONNX model with one input, and returns the model's first output.</summary>
    public OnnxTensor ApplyModel(byte[] model)
    {
        var parsed = ModelProto.Parser.ParseFrom(model);
        Opset17.Convert(parsed);
        return new(Value.Graph.Inline(parsed.ToByteArray(), Value)[parsed.Graph.Output[0].Name]);
    }

    /// <summary>The matrix product over the last two axes.</summary>
    public OnnxTensor MatMul(OnnxTensor other) => new(Value.MatMul(other.Value));

    /// <summary>The same elements in another shape, in which 0 keeps an axis and −1 takes what is left.</summary>
    public OnnxTensor Reshape(params int[] shape) => new(Value.Reshape(shape));

    /// <summary>The axes in another order.</summary>
    public OnnxTensor Transpose(params int[] order) => new(Value.Transpose(order));

    /// <summary>A stretch of one axis, such as <c>1..</c> or <c>..^1</c>.</summary>
    public OnnxTensor Slice(int axis, Range range) => new(Value.Slice(axis, Place(range.Start), Place(range.End)));

    /// <summary>The given places of one axis.</summary>
    public OnnxTensor Gather(int axis, params int[] indices) => new(Value.Gather(axis, indices));

    /// <summary>The sum along an axis, which goes unless it is kept with length 1.</summary>
    public OnnxTensor Sum(int axis, bool keepAxis = false) => new(Value.Sum(axis, keepAxis));

    /// <summary>The mean along an axis, which goes unless it is kept with length 1.</summary>
    public OnnxTensor Mean(int axis, bool keepAxis = false) => new(Value.Mean(axis, keepAxis));

    // ONNX counts from the end with negative numbers, and cuts a place past the end back to it.
    private static int Place(Index index) =>
        !index.IsFromEnd ? index.Value : index.Value > 0 ? -index.Value : int.MaxValue;
}
