using EegMl.Core;
using Microsoft.ML.TorchSharp.AutoFormerV2;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Convolutions along one or two axes of [rows, maps, …]. Only those along two can have groups.</summary>
internal static class Convolutions
{
    // A larger copy gets fresh pages from the system at each step, which costs more than the arithmetic.
    private const int MostCopiedNumbers = 4_000_000;

    // With fewer maps, the product for a single tap is too thin to be fast.
    private const int LeastMapsForTapByTap = 16;

    /// <summary>A learned convolution. With <paramref name="pad"/>, half a kernel of zeros lies on each side.</summary>
    public static Node Convolve(
        this Node x,
        int maps,
        int[] kernel,
        int stride = 1,
        bool pad = false,
        int groups = 1,
        bool bias = true,
        double maxNorm = 0)
    {
        var kernels = Weights.Learned([maps, x.Shape[1] / groups, .. kernel], maxNorm);
        return x.Convolve(kernels, bias ? Weights.Filled(0, maps) : null, stride, pad);
    }

    public static Node Convolve(this Node x, Node kernels, Node? bias, int stride = 1, bool pad = false)
    {
        var kernel = kernels.Shape[2..];
        var groups = x.Shape[1] / kernels.Shape[1];
        var strides = Array.ConvertAll(kernel, _ => stride);
        var pads = Array.ConvertAll(kernel, size => pad ? size / 2 : 0);
        int[] lengths = [.. kernel.Select((size, axis) => Length(x.Shape[axis + 2], size, stride, pads[axis]))];
        return new Operation(
            [x.Shape[0], kernels.Shape[0], .. lengths],
            bias is null ? [x, kernels] : [x, kernels, bias],
            t => kernel.Length == 1
                ? AlongTime(t[0], t[1], t.ElementAtOrDefault(2), stride, pads[0])
                : nn.functional.conv2d(
                    t[0], t[1], t.ElementAtOrDefault(2), strides.Longs(), pads.Longs(), groups: groups),
            v => v[0].Graph.Op(
                "Conv", [.. v], ("strides", strides), ("pads", pads.Concat(pads).ToArray()), ("group", groups)))
        {
            Products = (double)x.Shape[0] * kernels.Size * Node.Count(lengths),
            Kernel = new ConvolutionKernel(
                (x.Shape[1], kernel.Length == 1 ? 1 : x.Shape[2], x.Shape[^1]),
                (kernels.Shape[0], kernel.Length == 1 ? 1 : kernel[0], kernel[^1]), stride, pad, groups),
        };
    }

    /// <summary>
    /// Temporal filters, then filters over all their outputs at all electrodes. Nothing lies between the two, so their
    /// kernels are multiplied and one convolution does the work: the same function and the same gradients from a
    /// fraction of the arithmetic.
    /// </summary>
    public static Node TemporalThenSpatial(
        this Node x, int temporalMaps, int taps, int maps, int stride, double maxNorm)
    {
        var temporal = Weights.Learned([temporalMaps, taps]);
        var spatial = Weights.Learned([maps, x.Shape[1], temporalMaps], maxNorm);

        // The temporal filters' biases, summed through the spatial filters.
        var bias = (spatial * Weights.Filled(0, temporalMaps)).Flatten().Mean(1) * (x.Shape[1] * temporalMaps);
        return x.Convolve(spatial.MatMul(temporal), bias, stride);
    }

    /// <summary>
    /// A 3 × 3 convolution that keeps the size of a mesh, then batch normalisation: ML.NET's own block.
    /// </summary>
    public static Node MeshConvolve(this Node x, int maps) => new Block(
        x.Shape.With(1, maps),
        x,
        () => new Conv2dBN(x.Shape[1], maps, 3, padding: 1),
        (v, state) => Normalizations.Write(
            v.Graph.Op("Conv", [v, state("c.weight")], ("pads", new[] { 1, 1, 1, 1 })), name => state($"bn.{name}")))
    {
        Parameters = ((9L * x.Shape[1]) + 2) * maps,
        Products = 9.0 * x.Size * maps,
        Kernel = new ConvolutionKernel((x.Shape[1], x.Shape[2], x.Shape[3]), (maps, 3, 3), Stride: 1, Pad: true),
    };

    public static int Length(int length, int size, int stride, int pad) => length + (2 * pad) >= size
        ? ((length + (2 * pad) - size) / stride) + 1
        : throw new BadInputException(
            $"a layer spans {size} steps, and only {length} are left. Use a longer --window, or size=default");

    /// <summary>
    /// A one-dimensional convolution of the whole batch as one matrix product. Without oneDNN, torch makes a small one
    /// for each row.
    /// </summary>
    public static Tensor AsProduct(Tensor x, Tensor kernels, Tensor? bias, int stride, int pad)
    {
        var steps = (pad > 0 ? nn.functional.pad(x, [pad, pad]) : x).transpose(1, 2).contiguous();
        var copiedNumbers = steps.numel() * kernels.shape[2];
        if (stride == 1 && steps.shape[2] >= LeastMapsForTapByTap && copiedNumbers > MostCopiedNumbers)
        {
            var sums = TapByTap(steps, kernels);
            return (bias is null ? sums : sums + bias).transpose(1, 2);
        }

        var stretches = steps.unfold(1, kernels.shape[2], stride).transpose(2, 3).flatten(2).contiguous();
        return nn.functional.linear(stretches, kernels.transpose(1, 2).flatten(1), bias).transpose(1, 2);
    }

    private static Tensor AlongTime(Tensor x, Tensor kernels, Tensor? bias, int stride, int pad) =>
        OneDnn.Loaded.IsOn
            ? nn.functional.conv1d(x, kernels, bias, stride, pad)
            : AsProduct(x, kernels, bias, stride, pad);

    /// <summary>
    /// With the rows laid end to end, each tap multiplies a shifted view, and nothing is copied. Outputs that span two
    /// rows are skipped.
    /// </summary>
    private static Tensor TapByTap(Tensor steps, Tensor kernels)
    {
        var line = steps.flatten(0, 1);
        var taps = kernels.permute(2, 1, 0).contiguous().unbind();
        var maps = kernels.shape[0];
        var outputs = line.shape[0] - taps.Length + 1;
        var sums = line.narrow(0, 0, outputs).mm(taps[0]);
        for (var tap = 1; tap < taps.Length; tap++)
        {
            sums.addmm_(line.narrow(0, tap, outputs), taps[tap], 1, 1);
        }

        return sums.as_strided(
            [steps.shape[0], steps.shape[1] - taps.Length + 1, maps], [steps.shape[1] * maps, maps, 1]);
    }
}
