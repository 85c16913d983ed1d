using EegMl.Onnx;

namespace EegMl.Networks;

/// <summary>
/// EEGNet (Lawhern et al. 2018): temporal filters, a few spatial filters for each, then a separable convolution.
/// </summary>
public sealed record EegNet : FilterNetwork
{
    // Where timing is kept, the classifier sees at least this many stretches of a window that has them.
    private const int Stretches = 8;

    /// <summary>
    /// Whether the default size tells when in the window something happens, as a response to an event needs, instead
    /// of averaging over time. The paper's size always does.
    /// </summary>
    public bool KeepTiming { get; init; }

    internal override string Name => "eegnet";

    // An evoked response is a slow wave, which pre-emphasis would remove, and its few noisy trials are soon overfitted.
    internal override Recipe Preset => IsPaper ? PaperRecipe with { Dropout = 0.25 }
        : KeepTiming ? new() { CropSeconds = 0, PreEmphasis = false, NormalizeWindows = true, Dropout = 0.25 }
        : new() { LearningRate = 0.01, NormalizeWindows = true };

    // The other networks average over time, so a search with all of them has both views of an event.
    internal override TorchNetwork Suited(NetworkTask task) =>
        task is { AtEvents: true, IsIdentity: false } ? this with { KeepTiming = true } : base.Suited(task);

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        var dropout = setting.Recipe.Dropout;
        var embedding = IsPaper ? PaperLayers(x, dropout) : Merged(x, setting);
        return (embedding.Dropout(dropout).Classify(setting.Classes, Margin > 0), embedding);
    }

    /// <summary>A filter for each map, then a mixture of the maps, merged into one kernel.</summary>
    private static Node Separable(Node x, int taps) =>
        x.Convolve(Weights.Learned([x.Shape[1], taps]) * Weights.Learned([x.Shape[1], x.Shape[1], 1]), null, pad: true);

    private Node PaperLayers(Node x, double dropout)
    {
        static Node Normalize(Node maps) => maps.BatchNorm(epsilon: 1e-3, momentum: 0.01);
        var channels = x.Shape[1];
        var filters = Scaled(8);
        x = Normalize(x.Rows(1, channels, x.Shape[2]).Convolve(filters, [1, 64], pad: true, bias: false));
        x = x.Convolve(2 * filters, [channels, 1], groups: filters, bias: false, maxNorm: Limit(1));
        x = Normalize(x.Rows(2 * filters, x.Shape[3])).Elu().Pool(4, 4).Dropout(dropout);
        return Normalize(Separable(x, 16)).Elu().Pool(8, 8).Flatten();
    }

    /// <summary>
    /// Without the normalisation between them, which the next one all but cancels, temporal and spatial filters merge
    /// into one kernel.
    /// </summary>
    private Node Merged(Node x, Setting setting)
    {
        var depth = KeepTiming ? 2 : 6;
        var channels = x.Shape[1];
        var filters = Scaled(KeepTiming ? 8 : 16);
        var taps = KeepTiming ? Math.Min(setting.Samples(0.1), (x.Shape[2] + 3) / 4) : setting.Taps(x.Shape[2]);
        var temporal = Weights.Learned([filters, 1, taps])
            .Gather(0, [.. Enumerable.Range(0, filters * depth).Select(map => map / depth)]);
        x = x.Convolve(Weights.Learned([filters * depth, channels, 1], Limit(1)) * temporal, null, setting.Lag)
            .BatchNorm().Elu();
        x = Separable(x.Coarsen(), 5).BatchNorm().Elu();
        if (!KeepTiming)
        {
            return x.Mean(2).BatchNorm();
        }

        var stretch = Math.Max(1, x.Shape[2] / Stretches);
        return x.Pool(stretch, stretch).Flatten();
    }
}
