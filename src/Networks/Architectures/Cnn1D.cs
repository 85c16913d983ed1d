namespace EegMl.Networks;

/// <summary>Blocks of one-dimensional convolutions over the signal.</summary>
public sealed record Cnn1D : BlockNetwork
{
    internal override string Name => "cnn-1d";

    internal override Recipe Preset => IsPaper ? PaperRecipe : new() { NormalizeWindows = true };

    internal override Node Convolutions(Node x, int block, Setting setting)
    {
        var filters = Scaled(96);
        x = block == 1
            ? x.Convolve(filters, [Math.Max(1, setting.Taps(x.Shape[2]) / 2)], setting.Lag).Relu().Coarsen()
            : x.Convolve(filters, [3], stride: 2, pad: true).Relu();
        return x.Convolve(filters, [3], pad: true).Relu();
    }
}
