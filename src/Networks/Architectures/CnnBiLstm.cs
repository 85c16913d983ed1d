namespace EegMl.Networks;

/// <summary>
/// The network of Buzzelli et al.: convolutions over a 10 × 11 mesh of each sample, then a bidirectional LSTM over the
/// samples.
/// </summary>
public sealed record CnnBiLstm : TorchNetwork
{
    private const int Units = 128;

    /// <summary>Each crop is thinned to one sample in this many. 1 keeps them all.</summary>
    public int Subsampling { get; init; } = 4;

    /// <summary>
    /// How many first samples the thinning starts from, each of which gives an example. Null for all of them.
    /// </summary>
    public int? Shifts { get; init; }

    /// <summary>The filters of each convolution: 32, 64, 128 and 256 in the paper.</summary>
    public IReadOnlyList<int>? Filters { get; init; }

    internal override string Name => "cnn-bilstm";

    internal override Recipe Preset
    {
        get
        {
            var own = IsPaper
                ? Recipe.Plain with
                {
                    LearningRate = 1e-4,
                    Epochs = 80,
                    Dropout = 0.5,
                    Scaling = InputScaling.Microvolts,
                }
                : new() { Dropout = 0, NormalizeWindows = true };
            return own with { CropSeconds = 0.5, Subsampling = Subsampling, Shifts = Shifts ?? Subsampling };
        }
    }

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        var steps = x.Shape[2];
        var mesh = Mesh.Of(setting.Shape.Channels, Mesh.TenByEleven);
        Drafting.Need(
            !IsPaper || steps > 1,
            "it z-scores each piece over time, which leaves nothing of one sample. "
            + "Lower subsampling, or raise crop-seconds");
        x = mesh.Place((IsPaper ? x.ZScore(2) : x).Transpose(0, 2, 1).Rows(1, x.Shape[1]));
        foreach (var filters in Sizes(Filters, "filters", IsPaper ? [32, 64, 128, 256] : [4]))
        {
            x = x.MeshConvolve(filters).Elu();
        }

        x = x.Flatten().Dense(Scaled(IsPaper ? 1024 : 128)).Dropout(setting.Recipe.Dropout).BatchNorm().Elu();
        x = x.Rows(steps, x.Shape[1]).Lstm(Units, bothWays: true);

        // The paper takes each direction's last state. The mean of the states sends a gradient to every sample, and
        // learns in far fewer steps.
        var embedding = IsPaper
            ? x.Slice(1, steps - 1, 1).Slice(2, 0, Units).Join(x.Slice(1, 0, 1).Slice(2, Units, Units), 2).Flatten()
            : x.Mean(1).BatchNorm();
        return (embedding.Classify(setting.Classes, Margin > 0), embedding);
    }
}
