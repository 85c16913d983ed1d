namespace EegMl.Networks;

/// <summary>
/// EEGNet (Lawhern et al. 2018): temporal filters, a few spatial filters for each, then a separable convolution.
/// </summary>
public sealed record EegNet : FilterNetwork
{
    internal override string Name => "eegnet";

    internal override Recipe Preset =>
        IsPaper ? Cueless with { Dropout = 0.25 } : new() { LearningRate = 0.01, NormalizeWindows = true };

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        var dropout = setting.Recipe.Dropout;
        var embedding = IsPaper ? Published(x, dropout) : Merged(x, setting);
        return (embedding.Dropout(dropout).Dense(setting.Classes), embedding);
    }

    /// <summary>A filter for each map, then a mixture of the maps, merged into one kernel.</summary>
    private static Node Separable(Node x, int taps) =>
        x.Convolve(Weights.Learned([x.Shape[1], taps]) * Weights.Learned([x.Shape[1], x.Shape[1], 1]), null, pad: true);

    private Node Published(Node x, double dropout)
    {
        static Node Normalize(Node maps) => maps.BatchNorm(epsilon: 1e-3, momentum: 0.01);
        var (channels, filters) = (x.Shape[1], Scaled(8));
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
        const int Depth = 6;
        var (channels, filters, taps) = (x.Shape[1], Scaled(16), setting.Taps(x.Shape[2]));
        var temporal = Weights.Learned([filters, 1, taps])
            .Gather(0, [.. Enumerable.Range(0, filters * Depth).Select(map => map / Depth)]);
        x = x.Convolve(Weights.Learned([filters * Depth, channels, 1], Limit(1)) * temporal, null, setting.Lag)
            .BatchNorm().Elu();
        return Separable(x.Coarsen(), 5).BatchNorm().Elu().Mean(2).BatchNorm();
    }
}
