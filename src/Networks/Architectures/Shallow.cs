namespace EegMl.Networks;

/// <summary>
/// ShallowConvNet (Schirrmeister et al. 2017): the log power of learned filters over time and electrodes, then a linear
/// classifier.
/// </summary>
public sealed record Shallow : FilterNetwork
{
    internal override string Name => "shallow";

    internal override Recipe Preset => IsPaper ? PaperRecipe with { Dropout = 0.5 } : new() { NormalizeWindows = true };

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        var embedding = IsPaper
            ? x.TemporalThenSpatial(Scaled(40), taps: 25, Scaled(40), stride: 1, Limit(0))
                .BatchNorm().Square().Pool(75, 15).AtLeast(1e-6).Log().Flatten()
            : x.TemporalThenSpatial(16, setting.Taps(x.Shape[2]), Scaled(96), setting.Lag, Limit(2))
                .LogPower(2).BatchNorm();
        return (embedding.Dropout(setting.Recipe.Dropout).Classify(setting.Classes, Margin > 0), embedding);
    }
}
