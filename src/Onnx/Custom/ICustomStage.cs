namespace EegMl.Onnx;

/// <summary>Computes the results of one row.</summary>
internal delegate void RowFunction(ReadOnlySpan<float> input, Span<float> results);

/// <summary>A feature or learner from a user's own assembly. Only such a type is ever made for a saved model.</summary>
internal interface ICustomStage
{
    /// <summary>The computation that was saved.</summary>
    RowFunction Restore(SavedStage saved);
}
