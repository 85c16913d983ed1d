using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>A feature that is ready to compute.</summary>
internal abstract class FittedFeature
{
    /// <summary>
    /// A distinct name for each element, as <c>ELECTRODES/BAND[/DETAIL]</c> where it can be: <c>O1/alpha</c>,
    /// <c>O1~O2/beta</c>.
    /// </summary>
    public abstract IReadOnlyList<string> SlotNames { get; }

    /// <summary>How it adapts to a group of windows. Null where the group's mean is simply subtracted.</summary>
    public virtual Alignment? Alignment => null;

    /// <summary>For the <see cref="Feature.Base"/> of another feature: itself with only the selected columns.</summary>
    public virtual FittedFeature Keep(int[] columns) =>
        throw new NotSupportedException($"{GetType().Name} is the base of no feature.");

    /// <summary>A row for each window, which is finite if the window is.</summary>
    public abstract Matrix Transform(WindowSet windows);

    /// <summary>
    /// Adds the same computation to an ONNX graph, from [batch, channels, samples] to [batch, slots]. Throughout this
    /// project, a <c>Write</c> that takes a <see cref="Value"/> is the ONNX form of the C# code beside it.
    /// </summary>
    public abstract Value Write(Value windows);
}
