namespace EegMl.Onnx;

/// <summary>The columns that a stage reads and writes.</summary>
/// <param name="Input">A vector of floats of a known size.</param>
/// <param name="Outputs">Vectors of floats.</param>
internal sealed record KernelColumns(string Input, params IReadOnlyList<string> Outputs)
{
    /// <summary>The key or text column that fitting learns from.</summary>
    public string? Label { get; init; }

    /// <summary>
    /// A key column to add, which holds the class with the highest value in the first output. It needs
    /// <see cref="Label"/>.
    /// </summary>
    public string? PredictedLabel { get; init; }
}
