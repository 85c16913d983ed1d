using EegMl.Core;

namespace EegMl.Features;

/// <summary>One window of preprocessed signal, in microvolts unless the pipeline's filter z-scores it.</summary>
public readonly ref struct SignalWindow
{
    /// <summary>A view of values that lie channel after channel.</summary>
    public SignalWindow(WindowShape shape, ReadOnlySpan<float> values)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, shape.Size);
        Shape = shape;
        Values = values;
    }

    /// <summary>Its electrodes, rate and length.</summary>
    public WindowShape Shape { get; }

    /// <summary>All samples, channel after channel.</summary>
    public ReadOnlySpan<float> Values { get; }

    /// <summary>The number of channels.</summary>
    public int ChannelCount => Shape.Channels.Count;

    /// <summary>The samples of one channel, by its place in <see cref="WindowShape.Channels"/>.</summary>
    public ReadOnlySpan<float> this[int channel] => Values.Slice(channel * Shape.Samples, Shape.Samples);
}
