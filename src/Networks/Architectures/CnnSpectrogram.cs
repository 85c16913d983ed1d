using TorchSharp;

namespace EegMl.Networks;

/// <summary>
/// Blocks of two-dimensional convolutions over each channel's spectrogram, which is computed and scaled inside the
/// network.
/// </summary>
public sealed record CnnSpectrogram : BlockNetwork
{
    /// <summary>
    /// Samples in a frame; frames start a quarter of it apart. The paper has 64, and the default size a tenth of a
    /// second or more.
    /// </summary>
    public int? FrameSamples { get; init; }

    internal override string Name => "cnn-spectrogram";

    internal override Recipe Preset => IsPaper ? PaperRecipe with { Scaling = InputScaling.Microvolts } : new();

    /// <summary>[1, channels, frequencies, frames], scaled so that the training windows span 0 to 1.</summary>
    internal override Node Prepare(Node signal, Setting setting)
    {
        var channels = signal.Shape[1];
        var samples = signal.Shape[2];
        var size = FrameSamples ?? (IsPaper ? 64 : Math.Max(4, 2 * setting.Taps(samples)));
        Drafting.Need(size >= 4 && size <= Math.Min(samples, 4096),
            $"frame-samples must be from 4 to the window's {samples}, and at most 4096, not {size}");
        var bins = size / 2;
        var hop = size / 4;
        var frames = ((samples - size) / hop) + 1;
        int[] places = [.. Enumerable.Range(0, frames).SelectMany(frame => Enumerable.Range(frame * hop, size))];
        var framed = signal.Gather(2, places).Rows(channels * frames, size);
        var power = (framed.MatMul(Waves(size, Math.Cos)).Square() + framed.MatMul(Waves(size, Math.Sin)).Square())
            .Rows(channels, frames, bins).Transpose(0, 1, 3, 2);

        // On a linear scale one artefact sets the maximum, and leaves the EEG in the lowest hundredth.
        var image = IsPaper ? power.Sqrt() : (Smooth(power) + Functions.LeastPower).Log();
        var low = new Statistic([1], image, (batch, _) => batch.min(), least => least.reshape(1))
        {
            Merge = torch.minimum,
        };
        var high = new Statistic([1], image, (batch, _) => batch.max(), most => most.reshape(1))
        {
            Merge = torch.maximum,
        };
        return (image - low) / (high - low).AtLeast(1e-6);
    }

    internal override Node Convolutions(Node x, int block, Setting setting) => block == 1
        ? x.BatchNorm().Convolve(Scaled(96), [1, 1]).Relu().Convolve(Scaled(96), [3, 1], stride: 2, pad: true).Relu()
        : x.Convolve(Scaled(96), [3, 3], stride: 2, pad: true).Relu().Convolve(Scaled(96), [1, 1]).Relu();

    /// <summary>The mean of eight frames at a time, since the logarithm of one frame's power is mostly noise.</summary>
    private static Node Smooth(Node power)
    {
        var pooled = power.Rows(power.Shape[1] * power.Shape[2], power.Shape[3]).Coarsen();
        return pooled.Rows(power.Shape[1], power.Shape[2], pooled.Shape[2]);
    }

    /// <summary>
    /// The cosine or the sine part of a Fourier transform under a periodic Hann window, [samples, frequencies], from
    /// the first frequency above zero.
    /// </summary>
    private static Weights Waves(int size, Func<double, double> wave)
    {
        var values = from sample in Enumerable.Range(0, size)
                     let turn = 2 * Math.PI * sample / size
                     from bin in Enumerable.Range(1, size / 2)
                     select (float)((1 - Math.Cos(turn)) / 2 * wave(bin * turn));
        return Weights.Constant([.. values], size, size / 2);
    }
}
