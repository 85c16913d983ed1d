using EegMl.Core;
using EegMl.Onnx;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>
/// MOMENT (Goswami et al. 2024), a transformer that was pretrained on time series of many kinds. It encodes each
/// channel alone.
/// </summary>
public sealed record Moment : TorchNetwork
{
    private const string FileName = "model.safetensors";

    /// <summary>The folder that holds its <c>model.safetensors</c>.</summary>
    public string? Folder { get; init; }

    /// <summary>What is trained.</summary>
    public MomentTuning Tuning { get; init; } = MomentTuning.Head;

    /// <summary>
    /// Whether the embedding is that of each channel in turn, which keeps the topography, rather than their mean.
    /// </summary>
    public bool JoinChannels { get; init; }

    internal override string Name => "moment";

    internal override string? Unavailable => string.IsNullOrEmpty(Folder) ? NoFolder : base.Unavailable;

    internal override Recipe Preset => Recipe.Plain with
    {
        Scaling = InputScaling.Microvolts,
        Schedule = LearningSchedule.Cosine,
        LearningRate = IsFrozen ? 0.01 : 1e-4,
        BatchSize = IsFrozen ? 32 : 8,
        Epochs = 50,
        Patience = 10,
    };

    private static string NoFolder =>
        $"It needs its pretrained weights: write moment(folder=DIR), where DIR holds {FileName}.";

    private bool IsFrozen => Tuning != MomentTuning.Full;

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        [.. base.Space(shape).Where(dimension => Tuning != MomentTuning.None && dimension.Property != nameof(Width))];

    internal override TorchNetwork Suited(NetworkTask task) => this;

    // A frozen encoder runs once for each window, not once in each epoch.
    internal override Node Prepare(Node signal, Setting setting)
    {
        if (!IsFrozen)
        {
            return signal;
        }

        Drafting.Need(
            CropSeconds is null or 0 && ShiftSeconds is null or 0, "crop-seconds and shift-seconds need tuning=full");
        var embedding = Embed(signal, dropout: 0);
        return embedding.Rows(embedding.Shape[1], 1);
    }

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        var embedding = IsFrozen ? x.Flatten() : Embed(x, setting.Recipe.Dropout);
        var input = IsFrozen ? Standardize(embedding) : embedding;
        var scores = Tuning == MomentTuning.None
            ? NearestMean(input, setting.Classes)
            : input.Dropout(setting.Recipe.Dropout).Classify(setting.Classes, Margin > 0);
        return (scores, embedding);
    }

    private static Node Standardize(Node x)
    {
        static Statistic Mean(Node of) => Means(of, 1, classes => zeros_like(classes));
        var centred = x - Mean(x);
        return centred / (Mean(centred.Square()) + 1e-8).Sqrt();
    }

    /// <summary>
    /// Minus half the squared distance from each class's mean, less a term that all classes share, tempered by the
    /// dimension.
    /// </summary>
    private static Node NearestMean(Node x, int classes)
    {
        var means = Means(x, classes, own => own);
        return (x.Project(means) - (means.Square().Mean(1) * (x.Shape[1] / 2.0))) * (1 / Math.Sqrt(x.Shape[1]));
    }

    /// <summary>The mean of the training rows in each group, [groups, length].</summary>
    private static Statistic Means(Node x, int groups, Func<Tensor, Tensor> groupOfClass) => new(
        [groups, x.Shape[1]],
        x,
        (batch, classes) => nn.functional.one_hot(groupOfClass(classes), groups).@double().t()
            .matmul(cat([batch, ones_like(batch.narrow(1, 0, 1))], 1).@double()),
        sums => (sums.narrow(1, 0, x.Shape[1]) / sums.narrow(1, x.Shape[1], 1).clamp_min(1)).@float());

    private Node Embed(Node x, double dropout)
    {
        Drafting.Need(Width == 1, "its width is that of the weights in its folder");
        Drafting.Need(x.Shape[2] >= 8, "a crop must hold at least one patch of 8 samples");
        var folder = string.IsNullOrEmpty(Folder) ? throw new BadInputException(NoFolder) : Folder;
        var path = Path.Combine(folder, FileName);
        Drafting.Need(
            File.Exists(path), $"{path} does not exist. Give the folder into which a MOMENT model was downloaded");
        var channels = new MomentEncoder(new SafeTensors(path), !IsFrozen, dropout).Encode(x);
        return JoinChannels ? channels.Flatten() : channels.Mean(1);
    }
}
