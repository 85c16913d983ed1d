using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>−Σ p log₂ p, where p is each bin's share of the power between 0 Hz and the Nyquist frequency.</summary>
internal sealed class SpectralEntropy : IChannelMeasure
{
    private const double SegmentSeconds = 1;
    private readonly SpectralPower shares;

    public SpectralEntropy(Stage stage, WindowShape shape)
    {
        var segments = Segments.Halves(shape, SegmentSeconds);
        var bins = segments.RequireBins(stage, SegmentSeconds, [Band.Between(segments.BinHz / 2, shape.RateHz)], [])[0];
        shares = SpectralPower.Density(segments, bins, relative: true, log: false);
    }

    public T Compute<T>(Span<T> signal)
        where T : unmanaged, IPack<T>
    {
        using var rented = new Rented<T>(shares.Results);
        shares.Compute(signal, rented.Span);
        T sum = default;
        foreach (var share in rented.Span)
        {
            sum = T.MultiplyAdd(share, T.Log(share), sum);
        }

        return sum / T.Of(-MathF.Log(2));
    }

    public Value Write(Value channels)
    {
        var share = shares.Write(channels);
        return (share * share.Apply("Log")).Sum(1) * (-1 / Math.Log(2));
    }
}
