using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Your own feature, which learns nothing. Derive a record: its name in pipelines is the type's (<c>LineLength</c> is
/// <c>line-length</c>), and each public property with <c>init</c> is an option. Hand it to an experiment's
/// <c>WithStages</c>, or to <see cref="EegTransforms.Extract"/> for an ML.NET estimator.
/// </summary>
/// <seealso cref="CustomFeature{TState}"/>
public abstract record CustomFeature : Feature, ICustomStage
{
    /// <summary>
    /// A derived record needs a public constructor without parameters, which gives the default options.
    /// </summary>
    protected CustomFeature()
    {
    }

    internal sealed override string Name => CustomStages.NameOf(GetType());

    internal sealed override bool HasGraph => FittedCustomStage.IsOverridden(ToOnnx);

    /// <summary>A distinct name for each number that <see cref="Compute"/> writes, such as <c>O1/alpha</c>.</summary>
    public abstract IEnumerable<string> SlotNames(WindowShape shape);

    /// <summary>Describes one window by finite numbers. Several threads call it at once.</summary>
    /// <param name="window">The signal.</param>
    /// <param name="features">A place for each slot, filled with zeros.</param>
    public abstract void Compute(SignalWindow window, Span<float> features);

    /// <summary>The options that a search varies, and their values. None by default.</summary>
    public virtual IEnumerable<Dimension> SearchSpace(WindowShape shape) => [];

    /// <summary>
    /// The same computation from [batch, channels, samples] to [batch, slots]. Override it for a model that runs
    /// without your assembly. Without it, a model is saved as <c>.zip</c> only, and calls <see cref="Compute"/>.
    /// </summary>
    public virtual OnnxTensor ToOnnx(OnnxTensor windows, WindowShape shape) =>
        throw new NotSupportedException($"{GetType().Name} has no ONNX form.");

    /// <inheritdoc/>
    RowFunction ICustomStage.Restore(SavedStage saved) => On(saved.Shape!);

    internal sealed override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        CustomStages.Checked(this, SearchSpace(shape));

    internal sealed override int Width(WindowShape shape) => SlotNames(shape).Count();

    internal sealed override double Cost(WindowShape shape) => FittedCustomFeature.NanosecondsPerSample * shape.Size;

    internal sealed override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var shape = training.Shape;
        return new FittedCustomFeature(
            this, shape, SlotNames(shape), On(shape), windows => ToOnnx(windows, shape), _ => { });
    }

    private RowFunction On(WindowShape shape) =>
        (values, features) => Compute(new SignalWindow(shape, values), features);
}
