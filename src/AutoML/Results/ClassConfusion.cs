namespace EegMl.AutoML;

/// <summary>How often the test windows of each class were taken for each class.</summary>
public sealed class ClassConfusion
{
    internal ClassConfusion(IReadOnlyList<(string Actual, string Predicted)> windows)
    {
        Classes = [.. windows.SelectMany(pair => new[] { pair.Actual, pair.Predicted })
            .Distinct().Order(StringComparer.Ordinal)];
        var counts = windows.CountBy(pair => pair).ToDictionary();
        Counts = [.. Classes.Select(actual =>
            Classes.Select(predicted => counts.GetValueOrDefault((actual, predicted))).ToList().AsReadOnly())];
    }

    /// <summary>The classes that were tested or predicted, sorted.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>A row for each actual class and a column for each predicted one, as in <see cref="Classes"/>.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Counts { get; }
}
