using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>How irregular each channel is, by one or more kinds of entropy.</summary>
public sealed record Entropy : Feature
{
    private static readonly IReadOnlyList<EntropyMeasure> Quick = [EntropyMeasure.Spectral, EntropyMeasure.Svd];

    /// <summary>The kinds. The default is the two quick ones, spectral and SVD entropy.</summary>
    public IReadOnlyList<EntropyMeasure> Measures { get; init; } = Quick;

    internal override string Name => "entropy";

    // Sample entropy is tried only on short windows, since its time grows with the square of their length.
    internal override IReadOnlyList<Dimension> Space(WindowShape shape) => shape.Seconds <= 4 && shape.Samples <= 512
        ? [Dimension.Choice(nameof(Measures), Quick, [.. Quick, EntropyMeasure.Sample])]
        : [];

    internal override int Width(WindowShape shape) => shape.Channels.Count * (Measures?.Count ?? 0);

    internal override double Cost(WindowShape shape) => (Measures ?? []).Sum(measure => measure switch
    {
        EntropyMeasure.Spectral => new Welch().Cost(shape),
        EntropyMeasure.Svd => shape.Channels.Count * ((1.5 * shape.Samples) + 1200),
        _ => 0.18 * shape.Size * shape.Samples,
    });

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var shape = training.Shape;
        Require(Measures is { Count: > 0 } && Measures.All(Enum.IsDefined),
            "measures must name spectral, svd, sample or approximate");
        Require(Measures.Distinct().Count() == Measures.Count, "each measure must be named once");
        Require(shape.Samples >= SvdEntropy.ShortestWindow,
            $"it needs windows of {SvdEntropy.ShortestWindow} samples or more");
        IChannelMeasure[] parts =
        [
            .. Measures.Select<EntropyMeasure, IChannelMeasure>(measure => measure switch
            {
                EntropyMeasure.Spectral => new SpectralEntropy(this, shape),
                EntropyMeasure.Svd => new SvdEntropy(shape),
                _ => new TemplateEntropy(shape.Samples, approximate: measure == EntropyMeasure.Approximate),
            }),
        ];
        return new Fitted(
            shape, [.. Measures.Select(measure => $"broadband/{OptionText.Format(measure)}-entropy")], parts);
    }

    private sealed class Fitted(WindowShape shape, string[] names, IChannelMeasure[] parts)
        : PackedFeature(shape, names)
    {
        private readonly int samples = shape.Samples;

        public override void Compute<T>(Span<T> signal, Span<T> results)
        {
            using var copy = new Rented<T>(signal.Length);
            for (var part = 0; part < parts.Length; part++)
            {
                signal.CopyTo(copy.Span);
                results[part] = parts[part].Compute(copy.Span);
            }
        }

        public override Value Write(Value windows)
        {
            var channels = windows.Reshape(-1, 1, samples);
            return Value.Concat([.. parts.Select(part => part.Write(channels).Reshape(-1, 1))], 1)
                .Reshape(-1, SlotNames.Count);
        }
    }
}
