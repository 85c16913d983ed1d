using Google.Protobuf;
using Onnx;
using AttributeType = Onnx.AttributeProto.Types.AttributeType;

namespace EegMl.Onnx;

/// <summary>Operator attributes from plain .NET values.</summary>
internal static class Attributes
{
    public static AttributeProto Of(string name, object value) => value switch
    {
        int number => new() { Name = name, Type = AttributeType.Int, I = number },
        float number => new() { Name = name, Type = AttributeType.Float, F = number },
        string text => new() { Name = name, Type = AttributeType.String, S = ByteString.CopyFromUtf8(text) },
        int[] numbers =>
            new() { Name = name, Type = AttributeType.Ints, Ints = { numbers.Select(number => (long)number) } },
        float[] numbers => new() { Name = name, Type = AttributeType.Floats, Floats = { numbers } },
        string[] texts =>
            new() { Name = name, Type = AttributeType.Strings, Strings = { texts.Select(ByteString.CopyFromUtf8) } },
        _ => throw new ArgumentException($"An attribute cannot be a {value.GetType()}.", nameof(value)),
    };
}
