namespace EegMl.Core;

/// <summary>An option that a search varies, by the name of its property, and the values that it may take.</summary>
public sealed class Dimension
{
    internal Dimension(string property, IReadOnlyList<object?> values, bool ordered)
    {
        Property = property;
        Values = values;
        Ordered = ordered;
    }

    /// <summary>The property of the stage.</summary>
    public string Property { get; }

    /// <summary>The values to try. They form a grid, so that equal settings share their features.</summary>
    public IReadOnlyList<object?> Values { get; }

    /// <summary>Whether neighbouring values behave alike.</summary>
    public bool Ordered { get; }

    /// <summary>Values that have no order, such as the kinds of a kernel.</summary>
    public static Dimension Choice<T>(string property, params T[] values) =>
        new(property, [.. values.Cast<object?>()], ordered: false);

    /// <summary>Values in order. The search moves from a good one to its neighbours.</summary>
    public static Dimension Steps<T>(string property, params T[] values) =>
        new(property, [.. values.Cast<object?>()], ordered: true);

    /// <summary>The place of the stage's own value among the values, or −1.</summary>
    internal int IndexIn(Stage stage)
    {
        var own = OptionText.Format(StageText.Get(stage, Property));
        return Values.Select(OptionText.Format).ToList().IndexOf(own);
    }
}
