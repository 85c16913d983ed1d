namespace EegMl.Networks;

/// <summary>The cascade of Wilaiprasitporn et al.: convolutions over a 9 × 9 mesh of each second, then recurrent layers over the seconds.</summary>
public abstract record CascadeNetwork : TorchNetwork
{
    internal CascadeNetwork()
    {
    }

    /// <summary>The filters of each convolution: 128, 64 and 32 in the paper.</summary>
    public IReadOnlyList<int>? Filters { get; init; }

    /// <summary>The units of each recurrent layer: 32 and 16 in the paper.</summary>
    public IReadOnlyList<int>? Units { get; init; }

    /// <summary>The window is divided into equal chunks of about this length.</summary>
    public double ChunkSeconds { get; init; } = 1;

    internal override Recipe Preset => (IsPaper
        ? Recipe.Plain with { LearningRate = 0.003, BatchSize = 256, Epochs = 200, Dropout = 0.3, Scaling = InputScaling.Microvolts }
        : new() { LearningRate = 0.003, Epochs = 15, CropSeconds = 0, Dropout = 0.2 }) with
    { Optimizer = NetworkOptimizer.Rmsprop };

    internal abstract Node Recur(Node x, int units);

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        Drafting.Need(ChunkSeconds > 0, "chunk-seconds must be above 0");
        var (channels, dropout, mesh) = (x.Shape[1], setting.Recipe.Dropout, Mesh.Of(setting.Shape.Channels, Mesh.NineByNine));
        var chunks = Math.Max(1, (int)Math.Round((double)x.Shape[2] / setting.Samples(ChunkSeconds)));
        var samples = x.Shape[2] / chunks;
        x = x.Slice(2, 0, chunks * samples).Rows(channels, chunks, samples).Transpose(0, 2, 1, 3).Rows(channels, samples);

        var filters = Sizes(Filters, "filters", IsPaper ? [128, 64, 32] : [16, 16]);
        x = IsPaper ? mesh.Place(x.ZScore(1).Transpose(0, 2, 1)) : mesh.Place(LocalPower(x, mesh, filters[0], setting));
        foreach (var count in IsPaper ? filters : filters[1..])
        {
            x = x.MeshConvolve(count).Relu().Dropout(IsPaper ? dropout : 0);
        }

        x = x.Flatten().Dropout(IsPaper ? 0 : dropout).Dense(Scaled(128));
        x = (IsPaper ? x.Relu() : x.BatchNorm()).Rows(chunks, x.Shape[1]);
        foreach (var units in Sizes(Units, "units", IsPaper ? [32, 16] : [128]))
        {
            x = Recur(x.Dropout(dropout), units);
        }

        var embedding = x.Slice(1, chunks - 1, 1).Flatten();
        return (embedding.Dense(setting.Classes), embedding);
    }

    /// <summary>
    /// A first convolution that slides over time as well as over the mesh, and its log power in the chunk: [rows, filters, channels].
    /// The published one has separate weights for each sample of the second, and must learn from data that they all mean the same.
    /// </summary>
    private static Node LocalPower(Node x, Mesh mesh, int filters, Setting setting)
    {
        var channels = x.Shape[1];
        var neighbourhoods = x.GatherOrZero(1, mesh.Neighbourhoods()).Rows(9, x.Shape[2]);
        var power = neighbourhoods.Convolve(filters, [Math.Max(1, setting.Taps(x.Shape[2]) / 2)], setting.Lag, bias: false).LogPower(2);
        return power.Rows(channels * filters).BatchNorm().Rows(channels, filters).Transpose(0, 2, 1);
    }
}
