using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>One number that describes one channel of a window.</summary>
internal interface IChannelMeasure
{
    /// <summary>May overwrite the signal.</summary>
    T Compute<T>(Span<T> signal)
        where T : unmanaged, IPack<T>;

    /// <summary>From [rows, 1, samples] to a number for each row.</summary>
    Value Write(Value channels);
}
