using System.Text.Json;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Your own feature, which learns from training windows. A search fits it anew in each fold, so it may use the classes.
/// Its name and options are as for a <see cref="CustomFeature"/>.
/// </summary>
/// <typeparam name="TState">
/// All that it learns, such as a record of arrays. It must not change after the fit.
/// </typeparam>
public abstract record CustomFeature<TState> : Feature, ICustomStage
{
    /// <inheritdoc cref="CustomFeature()"/>
    protected CustomFeature()
    {
    }

    internal sealed override string Name => CustomStages.NameOf(GetType());

    internal sealed override bool HasGraph => FittedCustomStage.IsOverridden(ToOnnx);

    internal sealed override bool UsesLabels => true;

    /// <summary>Learns. The same windows must give the same state, or a resumed run will not repeat.</summary>
    public abstract TState Fit(TrainingWindows training);

    /// <summary>A distinct name for each number that <see cref="Compute"/> writes, such as <c>O1/alpha</c>.</summary>
    public abstract IEnumerable<string> SlotNames(TState state, WindowShape shape);

    /// <summary>Describes one window by finite numbers. Several threads call it at once.</summary>
    /// <param name="state">What <see cref="Fit(TrainingWindows)"/> returned.</param>
    /// <param name="window">The signal.</param>
    /// <param name="features">A place for each slot, filled with zeros.</param>
    public abstract void Compute(TState state, SignalWindow window, Span<float> features);

    /// <inheritdoc cref="CustomFeature.SearchSpace"/>
    public virtual IEnumerable<Dimension> SearchSpace(WindowShape shape) => [];

    /// <inheritdoc cref="CustomFeature.ToOnnx"/>
    public virtual OnnxTensor ToOnnx(TState state, OnnxTensor windows, WindowShape shape) =>
        throw new NotSupportedException($"{GetType().Name} has no ONNX form.");

    /// <summary>
    /// Writes the state into a model, where there is no ONNX form. By default its public members, as JSON.
    /// </summary>
    public virtual void Save(TState state, Stream stream) =>
        JsonSerializer.Serialize(stream, state, SavedStage.StateJson);

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    public virtual TState Load(Stream stream) => JsonSerializer.Deserialize<TState>(stream, SavedStage.StateJson)!;

    /// <inheritdoc/>
    RowFunction ICustomStage.Restore(SavedStage saved) => On(Load(new MemoryStream(saved.State)), saved.Shape!);

    internal sealed override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        CustomStages.Checked(this, SearchSpace(shape));

    // The slots are unknown before the fit. The search plans time and memory for a number for each pair of channels.
    internal sealed override int Width(WindowShape shape) => shape.Channels.Count * (shape.Channels.Count + 1) / 2;

    internal sealed override double Cost(WindowShape shape) => FittedCustomFeature.NanosecondsPerSample * shape.Size;

    internal sealed override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var shape = training.Shape;
        var state = Fit(new TrainingWindows(training, labels!));
        return new FittedCustomFeature(
            this,
            shape,
            SlotNames(state, shape),
            On(state, shape),
            windows => ToOnnx(state, windows, shape),
            stream => Save(state, stream));
    }

    private RowFunction On(TState state, WindowShape shape) =>
        (values, features) => Compute(state, new SignalWindow(shape, values), features);
}
