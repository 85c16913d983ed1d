namespace EegMl.Networks;

/// <summary>
/// EEG Conformer (Song et al. 2023): a shallow convolutional front, whose pooled steps are the tokens of a transformer.
/// </summary>
public sealed record Conformer : FilterNetwork
{
    /// <summary>Transformer layers: 6 in the paper, otherwise 2.</summary>
    public int? Layers { get; init; }

    internal override string Name => "conformer";

    internal override Recipe Preset =>
        IsPaper ? PaperRecipe with { Dropout = 0.5, LearningRate = 2e-4 } : new() { LearningRate = 3e-3 };

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        Drafting.Need(Layers is null or (>= 1 and <= 24), "layers must be from 1 to 24");
        var heads = IsPaper ? 10 : 4;
        var dropout = setting.Recipe.Dropout;
        var width = heads * Scaled(IsPaper ? 4 : 24);
        x = IsPaper
            ? x.TemporalThenSpatial(width, taps: 25, width, stride: 1, Limit(0)).BatchNorm().Elu().Pool(75, 15)
            : PowerTokens(x, width, setting);
        x = x.Dropout(dropout).Transpose(0, 2, 1).Dense(width);
        for (var layer = 0; layer < (Layers ?? (IsPaper ? 6 : 2)); layer++)
        {
            var normal = x.LayerNorm();
            var attended = Projections.Attend(
                normal.Dense(width), normal.Dense(width), normal.Dense(width), heads, Scale, dropout);
            x += attended.Dense(width).Dropout(dropout);
            x += x.FeedForward(IsPaper ? 4 * width : 2 * width, dropout);
        }

        var embedding = IsPaper
            ? x.Flatten().Dense(Scaled(256)).Elu().Dropout(dropout).Dense(Scaled(32)).Elu()
            : x.Mean(1).LayerNorm();

        // The paper's last dropout is 0.3 where its others are 0.5.
        return (embedding.Dropout(IsPaper ? 0.6 * dropout : 0).Classify(setting.Classes, Margin > 0), embedding);

        Node Scale(Node logits) => logits * (1 / Math.Sqrt(width));
    }

    /// <summary>
    /// Log power in a few overlapping stretches. An average of ELUs, as published, has to learn first that power is
    /// what counts.
    /// </summary>
    private Node PowerTokens(Node x, int width, Setting setting)
    {
        x = x.TemporalThenSpatial(16, setting.Taps(x.Shape[2]), width, setting.Lag, Limit(2)).Square();
        var stride = Math.Max(1, x.Shape[2] / 5);
        return (x.Pool(Math.Min(2 * stride, x.Shape[2]), stride) + Functions.LeastPower).Log().BatchNorm();
    }
}
