using EegMl.Onnx;

namespace EegMl.Networks;

/// <summary>
/// After SPDNet (Huang and Van Gool 2017): learned filters over time and electrodes, the matrix logarithm of their
/// covariance, then a classifier. A new source, such as alpha when the eyes close, changes the power of every filter,
/// and only a few directions of that logarithm.
/// </summary>
public sealed record SpdNet : TorchNetwork
{
    // The logarithm's cost grows with the cube of this, and the embedding with its square.
    private const int UsualFilters = 56;

    // Channels times lags. A window is held as a square matrix of this size.
    private const int UsualMostInputs = 128;
    private const int MostInputs = 1024;

    /// <summary>The taps of each filter. Null for 16 on up to three channels, and fewer on more.</summary>
    public int? Lags { get; init; }

    /// <summary>The time from one tap to the next.</summary>
    public double LagSeconds { get; init; } = 0.005;

    internal override string Name => "spdnet";

    internal override Recipe Preset => new()
    {
        LearningRate = 2e-3,
        BatchSize = 64,
        Epochs = 8,
        CropSeconds = 0,
        Scaling = InputScaling.Channel,
        HeadShrinkage = 0.2,
    };

    // Classes other than people differ in rhythms below 45 Hz, which suit longer lags. Their windows are noisy too,
    // so the last layer is shrunk harder.
    internal override TorchNetwork Suited(NetworkTask task) => task.IsIdentity
        ? this with { Margin = 0.2 }
        : this with { LagSeconds = 0.012, HeadShrinkage = 0.7 };

    // Filtering the covariance of the delayed channels gives that of the filtered signal, for far less work.
    internal override Node Prepare(Node signal, Setting setting)
    {
        Drafting.Need(!IsPaper, "it has only the default size");
        Drafting.Need(
            this is { CropSeconds: null or 0, ShiftSeconds: null or 0, Noise: 0, ChannelDropout: 0 },
            "it sees a covariance for each window, so it cannot take crop-seconds, shift-seconds, noise or "
            + "channel-dropout. Try gain, mixing, tilt or rhythm");
        Drafting.Need(LagSeconds > 0, "lag-seconds must be above 0");
        var channels = signal.Shape[1];
        var step = setting.Samples(LagSeconds);
        var most = Math.Min(1 + (signal.Shape[2] / (2 * step)), Math.Max(1, MostInputs / channels));

        // Enough lags for an input to each filter, and at least four where the channels are few enough for that.
        var usual = Math.Clamp(Math.Max(UsualFilters / channels, Math.Min(4, UsualMostInputs / channels)), 1, 16);
        var lags = Lags ?? Math.Min(usual, most);
        Drafting.Need(lags >= 1 && lags <= most, $"lags must be from 1 to {most} on these windows");
        return signal.DelayCovariance(lags, step).Rows(channels * lags, channels * lags, 1);
    }

    // The filters start as the principal axes of the training windows, each scaled to unit power.
    internal override (Node Scores, Node Embedding) Body(Node x, Setting setting)
    {
        var inputs = x.Shape[1];
        var covariance = x.Rows(inputs, inputs);
        var filters = Weights.Identity(Math.Min(inputs, Scaled(UsualFilters)), inputs, isLearned: true)
            .MatMul(Conditioning.PrincipalAxes(covariance));
        var embedding = covariance.Filtered(filters).Logarithm().UpperTriangle().BatchNorm();
        return (embedding.Dropout(setting.Recipe.Dropout).Classify(setting.Classes, Margin > 0), embedding);
    }
}
