using EegMl.Core;

namespace EegMl.Features;

/// <summary>Windows of uniform noise, always the same, on which two forms of a user's feature are compared.</summary>
internal static class NoiseWindows
{
    private const float PeakToPeakMicrovolts = 50;

    public static Matrix Of(WindowShape shape, int count)
    {
        var random = new Random(0);
        var values = Enumerable.Range(0, count * shape.Size)
            .Select(_ => (random.NextSingle() - 0.5f) * PeakToPeakMicrovolts);
        return new Matrix(count, shape.Size, [.. values]);
    }
}
