using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>A named array in a NumPy or MATLAB file. Its content is read only when it is asked for.</summary>
/// <param name="Name">As <c>--signal</c> and <c>--labels</c> spell it: <c>X</c>, or <c>nfo.fs</c> in a struct.</param>
/// <param name="Shape">The size of each axis, as its own language shows it.</param>
internal sealed partial record StoredArray(string Name, IReadOnlyList<long> Shape)
{
    /// <summary>Whether the first index changes fastest, as in MATLAB.</summary>
    public bool IsColumnMajor { get; init; }

    /// <summary>
    /// Its numbers in stored order, block by block; null if it holds none. The call itself refuses a file that is too
    /// small for them, so it comes before any memory is taken.
    /// </summary>
    public Func<IEnumerable<double[]>>? Numbers { get; init; }

    /// <summary>Its strings; null if it holds none.</summary>
    public Func<IReadOnlyList<string>>? Texts { get; init; }

    /// <summary>
    /// The matrices of a cell array, one for each step along the last axis. Their lengths may differ.
    /// </summary>
    public IReadOnlyList<StoredArray> Cells { get; init; } = [];

    /// <summary>What it holds, where that is neither numbers nor text.</summary>
    public string? Unreadable { get; init; }

    public long Count => long.CreateSaturating(Shape.Aggregate(1.0, (product, size) => product * size));

    /// <summary>The number of axes longer than 1.</summary>
    public int Rank => Shape.Count(size => size > 1);

    /// <summary>The name without the structs around it, in lower case and without separators.</summary>
    public string Word => string.Concat(Words);

    /// <summary>The words of the name without the structs around it: <c>train</c> and <c>labels</c>.</summary>
    public IEnumerable<string> Words => WordsOf(Name[(Name.LastIndexOf('.') + 1)..]);

    public static IEnumerable<string> WordsOf(string name) =>
        WordPattern().Matches(name).Select(match => match.Value.ToLowerInvariant());

    /// <summary>For arrays that are small beside the signal.</summary>
    public double[] AllNumbers() => [.. (Numbers?.Invoke() ?? []).SelectMany(block => block)];

    public override string ToString()
    {
        var size = Count == 1 ? "one value" : string.Join(" × ", Shape);
        return $"{Name} ({Unreadable ?? (Texts is null ? size : Count == 1 ? "text" : $"{Count} texts")})";
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\d+", RegexOptions.CultureInvariant)]
    private static partial Regex WordPattern();
}
