using EegMl.Core;
using Microsoft.ML;

namespace EegMl.Onnx;

/// <summary>A fitted stage that has no ONNX form. A saved model runs it as ML.NET steps between its graphs.</summary>
/// <param name="Stage">Its name.</param>
/// <param name="Reason">Why it has none, as a clause.</param>
/// <param name="InputWidth">The numbers that it reads from a row.</param>
/// <param name="Width">The numbers that it writes.</param>
/// <param name="Steps">Makes steps that ML.NET can save, which replace the named column by the stage's result.</param>
internal sealed record GraphlessStep(
    string Stage, string Reason, int InputWidth, int Width, Func<OnnxContext, IDataView, string, ITransformer> Steps)
{
    public BadInputException Refusal() => new(
        $"The stage {Stage} has no ONNX form, because {Reason}. "
        + "Save the model as .zip, or choose a pipeline without it.");
}
