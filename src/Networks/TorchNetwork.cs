using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Networks;

/// <summary>
/// The options that all networks share. One that is null takes its value from the preset that <see cref="Size"/> names.
/// </summary>
public abstract record TorchNetwork : Network
{
    internal const int MostUnits = 4096;

    internal TorchNetwork()
    {
    }

    /// <summary>The preset.</summary>
    public NetworkSize Size { get; init; }

    /// <summary>Multiplies the number of filters and units in each layer.</summary>
    public double Width { get; init; } = 1;

    /// <summary>How weights follow their gradients.</summary>
    public NetworkOptimizer? Optimizer { get; init; }

    /// <summary>How the learning rate changes.</summary>
    public LearningSchedule? Schedule { get; init; }

    /// <summary>The highest learning rate of the schedule.</summary>
    public double? LearningRate { get; init; }

    /// <summary>Each step shrinks the weights by this share times the learning rate.</summary>
    public double? WeightDecay { get; init; }

    /// <summary>Crops in a step.</summary>
    public int? BatchSize { get; init; }

    /// <summary>
    /// The most passes over the training windows. The default size takes from 2 to 40, by the work in one.
    /// </summary>
    public int? Epochs { get; init; }

    /// <summary>Training stops after this many epochs without a better validation. Zero never stops early.</summary>
    public int? Patience { get; init; }

    /// <summary>The share of each target that is spread over all classes.</summary>
    public double? LabelSmoothing { get; init; }

    /// <summary>The share of units that dropout layers silence.</summary>
    public double? Dropout { get; init; }

    /// <summary>The network sees crops of this length, and averages their scores. Zero for the whole window.</summary>
    public double? CropSeconds { get; init; }

    /// <summary>Training moves each crop by up to this time.</summary>
    public double? ShiftSeconds { get; init; }

    /// <summary>Training adds Gaussian noise with this share of the input's deviation.</summary>
    public double Noise { get; init; }

    /// <summary>Training silences this share of the channels.</summary>
    public double ChannelDropout { get; init; }

    /// <summary>Training scales each channel by a random factor, whose logarithm has this deviation.</summary>
    public double Gain { get; init; }

    /// <summary>Training adds to each channel random shares of its nearest electrodes, with this deviation.</summary>
    public double Mixing { get; init; }

    /// <summary>
    /// Training tilts the spectrum: it scales high frequencies by a random factor, whose logarithm has this deviation,
    /// and low ones by its inverse.
    /// </summary>
    public double Tilt { get; init; }

    /// <summary>
    /// Training scales one random band between 4 and 24 Hz by a factor whose logarithm has about this deviation.
    /// </summary>
    public double Rhythm { get; init; }

    /// <summary>
    /// Above zero, classes are scored by their cosine with the embedding, and training wants the right one ahead by
    /// this much (additive margin softmax).
    /// </summary>
    public double Margin { get; init; }

    /// <summary>
    /// The weights that are validated and kept are a moving average over about this many epochs. Zero for none.
    /// </summary>
    public double AverageEpochs { get; init; }

    /// <summary>
    /// Above zero, the last layer is replaced after training by linear discriminant analysis of the embedding, with
    /// this shrinkage.
    /// </summary>
    public double? HeadShrinkage { get; init; }

    /// <summary>
    /// The folder of an earlier run, or its <c>networks.zip</c>. Training starts from that run's network of the same
    /// name, with its options and a new last layer.
    /// </summary>
    public string? From { get; init; }

    /// <summary>Whether the signal is differenced first, which flattens its spectrum.</summary>
    public bool? PreEmphasis { get; init; }

    /// <summary>The scaling that is fitted on the training windows.</summary>
    public InputScaling? Scaling { get; init; }

    /// <summary>Whether each window is then divided by its own root mean square.</summary>
    public bool? NormalizeWindows { get; init; }

    internal override string? Unavailable => LibTorch.Problem;

    internal bool IsPaper => Size == NetworkSize.Paper;

    internal override string? StartsFrom => From;

    internal abstract Recipe Preset { get; }

    /// <summary>A paper's network stays the paper's, and one from an earlier run must fit that run's weights.</summary>
    private bool HasFixedLayers => IsPaper || From is not null;

    // Null stands where the preset's own value would, so the first trial lies on the grid.
    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps<double?>(nameof(LearningRate), Times(0.1), Times(0.3), null, Times(3)),
        Dimension.Steps<double?>(
            nameof(WeightDecay), Preset.WeightDecay > 0 ? [0, null, 0.3, 1] : [null, 0.001, 0.01, 0.1]),
        Dimension.Steps<int?>(nameof(BatchSize), Preset.BatchSize / 2, null, Preset.BatchSize * 2),
        .. HasFixedLayers ? [] : new[] { Dimension.Steps(nameof(Width), 0.5, 1, 2) },
    ];

    internal sealed override Network For(NetworkTask task) => HasFixedLayers ? this : Suited(task);

    /// <summary>The default size with what was found to help on such a task.</summary>
    internal virtual TorchNetwork Suited(NetworkTask task) =>
        task.IsIdentity ? this with { Margin = 0.2, HeadShrinkage = 0.2, Rhythm = 0.7 } : this;

    internal override double Cost(WindowShape shape, int classes) => Describe(shape, classes).TrainingCost;

    internal override int PlannedEpochs(WindowShape shape, int classes, int windows) =>
        Describe(shape, classes).Epochs(windows);

    internal override TrainedNetwork Train(WindowSet windows, Labels labels, TrainingControl control)
    {
        using var run = new TrainingRun(this, windows, labels, control);
        return run.Train();
    }

    internal Blueprint Describe(WindowShape shape, int classes, bool[]? known = null)
    {
        try
        {
            known ??= [.. Enumerable.Repeat(true, classes)];
            return Drafting.Draft(FineTuning.Options(this, shape), shape, known);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{this}: {error.Message.TrimEnd('.')}.", error);
        }
    }

    /// <summary>What follows the conditioning and learns nothing. Time stays the last axis.</summary>
    internal virtual Node Prepare(Node signal, Setting setting) => signal;

    /// <summary>The layers, from one view to its logits and its embedding, each [1, length].</summary>
    internal abstract (Node Scores, Node Embedding) Body(Node x, Setting setting);

    internal int Scaled(int units) => Math.Max(1, (int)Math.Round(units * Width));

    /// <summary>The size of each layer in a list option, scaled by the width.</summary>
    internal int[] Sizes(IReadOnlyList<int>? given, string option, int[] preset)
    {
        var sizes = given ?? preset;
        var isUsable = sizes.Count is >= 1 and <= 8 && sizes.All(size => size is >= 1 and <= MostUnits);
        Drafting.Need(isUsable, $"{option} must be 1 to 8 numbers from 1 to {MostUnits}");
        return [.. sizes.Select(Scaled)];
    }

    private double Times(double factor) => Math.Round(Preset.LearningRate * factor, 10);
}
