namespace EegMl.Core;

/// <summary>An option that a search varies, by the name of its property, and the values that it may take.</summary>
/// <param name="Property">The property of the stage.</param>
/// <param name="Values">The values to try. A grid, so that equal settings share their features.</param>
/// <param name="Ordered">Whether neighbouring values behave alike.</param>
internal sealed record Dimension(string Property, IReadOnlyList<object?> Values, bool Ordered)
{
    public static Dimension Choice<T>(string property, params T[] values) => new(property, [.. values.Cast<object?>()], Ordered: false);

    public static Dimension Steps<T>(string property, params T[] values) => new(property, [.. values.Cast<object?>()], Ordered: true);

    /// <summary>The place of the stage's own value among the values, or −1.</summary>
    public int IndexIn(Stage stage)
    {
        var own = OptionText.Format(StageText.Get(stage, Property));
        return Values.Select(OptionText.Format).ToList().IndexOf(own);
    }
}
