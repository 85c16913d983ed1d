using System.Text.Json;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>
/// Your own classifier. Derive a record: its name in pipelines is the type's (<c>NaiveBayes</c> is <c>naive-bayes</c>),
/// and each public property with <c>init</c> is an option. Hand it to an experiment's <c>WithStages</c>, or to
/// <see cref="EegTrainers.Classifier"/> for an ML.NET estimator. Its embedding is the standardised features.
/// </summary>
/// <typeparam name="TState">
/// All that it learns, such as a record of arrays. It must not change after the fit.
/// </typeparam>
public abstract record CustomLearner<TState> : Learner, ICustomStage
{
    // A guess at plain scalar code that compares each row with each class. A search corrects it by what it measures.
    private const double SecondsPerComparison = 2e-9;
    private const int SampleRows = 4;

    /// <summary>
    /// A derived record needs a public constructor without parameters, which gives the default options.
    /// </summary>
    protected CustomLearner()
    {
    }

    /// <summary>
    /// Whether each feature arrives with mean 0 and variance 1 over the training rows, as it does by default.
    /// Return false for the features as they were computed.
    /// </summary>
    public virtual bool WantsStandardizedFeatures => true;

    internal sealed override string Name => CustomStages.NameOf(GetType());

    internal sealed override bool HasGraph => FittedCustomStage.IsOverridden(ToOnnx);

    /// <summary>Learns. The same rows and seed must give the same state, or a resumed run will not repeat.</summary>
    public abstract TState Fit(TrainingRows training);

    /// <summary>Scores one row. Several threads call it at once.</summary>
    /// <param name="state">What <see cref="Fit(TrainingRows)"/> returned.</param>
    /// <param name="features">The row.</param>
    /// <param name="scores">
    /// A place for each class, filled with zeros. Write finite logits: their softmax is the probabilities.
    /// </param>
    public abstract void Score(TState state, ReadOnlySpan<float> features, Span<float> scores);

    /// <summary>The options that a search varies, and their values. None by default.</summary>
    public virtual IEnumerable<Dimension> SearchSpace(WindowShape shape) => [];

    /// <summary>
    /// The same computation from [batch, features] to [batch, classes]. Override it for a model that runs without your
    /// assembly. Without it, a model is saved as <c>.zip</c> only, and calls <see cref="Score"/>.
    /// </summary>
    public virtual OnnxTensor ToOnnx(TState state, OnnxTensor features) =>
        throw new NotSupportedException($"{GetType().Name} has no ONNX form.");

    /// <summary>
    /// Writes the state into a model, where there is no ONNX form. By default its public members, as JSON.
    /// </summary>
    public virtual void Save(TState state, Stream stream) =>
        JsonSerializer.Serialize(stream, state, SavedStage.StateJson);

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    public virtual TState Load(Stream stream) => JsonSerializer.Deserialize<TState>(stream, SavedStage.StateJson)!;

    /// <inheritdoc/>
    RowFunction ICustomStage.Restore(SavedStage saved) => With(Load(new MemoryStream(saved.State)));

    internal sealed override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        CustomStages.Checked(this, SearchSpace(shape));

    internal sealed override double Cost(int rows, int columns, int classes) =>
        SecondsPerComparison * rows * columns * classes;

    internal sealed override FittedLearner Fit(TrainingSet training) => PresentClasses.Fit(training, present =>
    {
        CustomStages.DefaultOf(this);
        var standardizer = Standardizer.Fit(present.Features);
        var rows = WantsStandardizedFeatures ? standardizer.Apply(present.Features) : present.Features;
        var state = Fit(new TrainingRows(present with { Features = rows }));
        var sample = rows.TakeRows(Sequences.SpreadIndices(rows.Rows, SampleRows));
        var stage = new FittedCustomStage(
            this, present.Labels.ClassCount, With(state), features => ToOnnx(state, features), () => sample)
        {
            SaveState = stream => Save(state, stream),
        };
        return new FittedCustomLearner(stage, standardizer, WantsStandardizedFeatures);
    });

    private RowFunction With(TState state) => (features, scores) => Score(state, features, scores);
}
