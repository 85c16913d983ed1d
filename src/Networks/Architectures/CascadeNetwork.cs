namespace EegMl.Networks;

/// <summary>
/// The cascade of Wilaiprasitporn et al.: convolutions over a 9 × 9 mesh of each second, then recurrent layers over the
/// seconds.
/// </summary>
public abstract record CascadeNetwork : TorchNetwork
{
    // The first convolution of the default size: channels times taps are about this many, with 2 to 12 taps.
    private const int DelayedChannels = 128;
    private const int MostTaps = 12;

    // The cells of a 3 × 3 neighbourhood on the mesh.
    private const int Neighbours = 9;

    internal CascadeNetwork()
    {
    }

    /// <summary>The filters of each convolution: 128, 64 and 32 in the paper.</summary>
    public IReadOnlyList<int>? Filters { get; init; }

    /// <summary>The units of each recurrent layer: 32 and 16 in the paper.</summary>
    public IReadOnlyList<int>? Units { get; init; }

    /// <summary>The window is divided into equal chunks of about this length.</summary>
    public double ChunkSeconds { get; init; } = 1;

    internal override Recipe Preset
    {
        get
        {
            var own = IsPaper
                ? Recipe.Plain with { BatchSize = 256, Epochs = 200, Dropout = 0.3, Scaling = InputScaling.Microvolts }
                : new() { CropSeconds = 0, Dropout = 0.2, NormalizeWindows = true };
            return own with { Optimizer = NetworkOptimizer.Rmsprop, LearningRate = 0.003 };
        }
    }

    internal abstract Node Recur(Node x, int units);

    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        Drafting.Need(ChunkSeconds > 0, "chunk-seconds must be above 0");
        Drafting.Need(!IsPaper || x.Shape[1] > 1,
            "it z-scores each sample across the electrodes, which leaves nothing of one. Use more, or size=default");
        var channels = x.Shape[1];
        var dropout = setting.Recipe.Dropout;
        var mesh = Mesh.Of(setting.Shape.Channels, Mesh.NineByNine);
        var chunks = Math.Max(1, (int)Math.Round((double)x.Shape[2] / setting.Samples(ChunkSeconds)));
        var samples = x.Shape[2] / chunks;
        x = x.Slice(2, 0, chunks * samples).Rows(channels, chunks, samples)
            .Transpose(0, 2, 1, 3).Rows(channels, samples);

        var filters = Sizes(Filters, "filters", IsPaper ? [128, 64, 32] : [32, 32]);
        x = IsPaper
            ? mesh.Place(x.ZScore(1).Transpose(0, 2, 1))
            : mesh.Place(LocalPower(x, mesh, filters[0], setting.Lag));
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
        return (embedding.Classify(setting.Classes, Margin > 0), embedding);
    }

    /// <summary>
    /// A first convolution that slides over time as well as over the mesh, and its log power in the chunk, as
    /// [rows, filters, channels]. The published one has separate weights for each sample of the second, and must learn
    /// from data that they all mean the same. The power of a filter w is wᵀΣw, so it comes from the covariance Σ of
    /// delayed channels, and the filtered signal is never formed.
    /// </summary>
    private static Node LocalPower(Node x, Mesh mesh, int filters, int lag)
    {
        var channels = x.Shape[1];
        var taps = Math.Min(Math.Clamp(DelayedChannels / channels, 2, MostTaps), 1 + (x.Shape[2] / (4 * lag)));
        var length = x.Shape[2] - ((taps - 1) * lag);
        var delayed = Enumerable.Range(0, taps)
            .Select(tap => x.Slice(2, tap * lag, length)).Aggregate((a, b) => a.Join(b, 1));
        var covariance = delayed.MatMul(delayed.Transpose(0, 2, 1)).Flatten();

        // A filter reads the 3 × 3 cells around an electrode at each delay. These are the places of each pair of its
        // inputs in the covariance.
        var lines = channels * taps;
        var span = Neighbours * taps;
        var pairs = from cells in mesh.Neighbourhoods().Chunk(Neighbours)
                    let inputs = cells.SelectMany(channel =>
                        Enumerable.Range(0, taps).Select(tap => channel < 0 ? -1 : (tap * channels) + channel))
                        .ToArray()
                    from a in inputs
                    from b in inputs
                    select a < 0 || b < 0 ? -1 : (a * lines) + b;
        var kernels = Weights.Learned([filters, span, 1]);
        var power = covariance.GatherOrZero(1, [.. pairs]).Rows(channels, span * span)
            .Project((kernels * kernels.Transpose(0, 2, 1)).Flatten());
        return (power * (1.0 / length)).AtLeast(Functions.LeastPower).Log().Flatten()
            .BatchNorm().Rows(channels, filters).Transpose(0, 2, 1);
    }
}
