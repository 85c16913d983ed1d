using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Each channel's autoregressive model by Burg's method: its coefficients, and the logarithm of its residual variance.
/// </summary>
public sealed record Autoregressive : Feature
{
    private const int HighestOrder = 128;

    /// <summary>How many past samples predict the next.</summary>
    public int Order { get; init; } = 10;

    /// <summary>
    /// Whether to give the reflection coefficients (partial autocorrelations), which lie between −1 and 1, in place of
    /// the predictor's.
    /// </summary>
    public bool Reflection { get; init; }

    internal override string Name => "autoregressive";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps(
            nameof(Order), [.. new[] { 2, 4, 6, 10, 16, 24 }.Where(order => order <= Math.Max(2, shape.Samples / 4))]),
        Dimension.Choice(nameof(Reflection), false, true),
    ];

    internal override int Width(WindowShape shape) => shape.Channels.Count * (Order + 1);

    internal override double Cost(WindowShape shape) => shape.Size * (0.6 + (0.15 * Order));

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(Order is >= 1 and <= HighestOrder, $"order must be from 1 to {HighestOrder}");
        Require(Order < training.Shape.Samples, $"order must be below the window's {training.Shape.Samples} samples");
        var coefficients = Enumerable.Range(1, Order).Select(lag => $"broadband/{(Reflection ? 'k' : 'a')}{lag}");
        return new Burg(training.Shape, [.. coefficients, "broadband/residual"], Reflection);
    }
}
