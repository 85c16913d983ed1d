namespace EegMl.Networks;

/// <summary>
/// A network of Sulavko et al.: blocks of two convolutions with ReLU, batch normalisation and dropout, then two dense
/// layers.
/// </summary>
public abstract record BlockNetwork : TorchNetwork
{
    internal BlockNetwork()
    {
    }

    /// <summary>From 2 to 4 blocks: 3 in the paper's table, otherwise 2.</summary>
    public int? Blocks { get; init; }

    /// <summary>
    /// The units of the first dense layer, which is the embedding: 30 in the paper's table, otherwise 128.
    /// </summary>
    public int? Units { get; init; }

    /// <summary>
    /// Whether batch normalisation lies between the dense layers. The paper has networks of both kinds; its table shows
    /// one without.
    /// </summary>
    public bool? DenseNorm { get; init; }

    /// <summary>The dropout is that of the last block.</summary>
    internal static Recipe PaperRecipe => Recipe.Plain with { Epochs = 100, BatchSize = 50, Dropout = 0.25 };

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        var blocks = Blocks ?? (IsPaper ? 3 : 2);
        var units = Units ?? (IsPaper ? 30 : 128);
        Drafting.Need(blocks is >= 2 and <= 4, "blocks must be from 2 to 4");
        Drafting.Need(units is >= 1 and <= MostUnits, $"units must be from 1 to {MostUnits}");
        for (var block = 1; block <= blocks; block++)
        {
            var last = block == blocks;
            var dropout = setting.Recipe.Dropout;
            x = IsPaper
                ? PublishedBlock(x, block, last, dropout)
                : Convolutions(x, block, setting).BatchNorm().Dropout(last ? dropout : 0);
        }

        x = IsPaper
            ? x.Flatten().Dense(Scaled(units)).Sigmoid()
            : x.Mean(x.Shape.Length - 1).Flatten().BatchNorm().Dense(Scaled(units));
        var embedding = (DenseNorm ?? !IsPaper) ? x.BatchNorm() : x;
        return (embedding.Classify(setting.Classes, Margin > 0), embedding);
    }

    /// <summary>The two convolutions of a block of the default size, with their ReLUs.</summary>
    internal abstract Node Convolutions(Node x, int block, Setting setting);

    /// <summary>
    /// A block of the paper's Table 1: filters rise by ten a block, sizes halve, dropout rises, and the last block
    /// spans what is left of frequency, then of time.
    /// </summary>
    private Node PublishedBlock(Node x, int block, bool last, double dropout)
    {
        var filters = Scaled(10 * block);
        var planar = x.Shape.Length == 4;
        var shareOfDropout = last ? 1 : block == 1 ? 0.5 : 0.7;
        Node Halve(Node maps) => maps.Convolve(filters, planar ? [3, 3] : [3], stride: 2, pad: true).Relu();
        x = last && planar ? x.Convolve(filters, [x.Shape[2], 1]).Relu() : Halve(x);
        x = last ? x.Convolve(filters, planar ? [1, x.Shape[3]] : [x.Shape[2]]).Relu() : Halve(x);
        return x.BatchNorm().Dropout(dropout * shareOfDropout);
    }
}
