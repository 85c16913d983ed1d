using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>The files of one FIF recording. A long one is split, and each part names the next.</summary>
internal sealed partial class FifParts : IDisposable
{
    private const int PreviousFile = 1, NextFile = 2, MostParts = 1000;
    private readonly List<BinaryInput> inputs = [];

    /// <summary>The tree of each part.</summary>
    public List<FifBlock> Roots { get; } = [];

    /// <summary>Whether the file carries on from another. Parts of epochs do not say so themselves.</summary>
    public static bool IsContinuation(string path, FifBlock root)
    {
        if (Link(root, PreviousFile) is not null)
        {
            return true;
        }

        var firstName = PartNumber()
            .Replace(Path.GetFileName(path), match => match.Groups["bids"].Success ? "split-01" : "");
        if (firstName == Path.GetFileName(path) || SideFile.Beside(path, firstName) is not { } first)
        {
            return false;
        }

        using var input = BinaryInput.Open(first);
        return Link(FifBlock.ReadTree(input), NextFile) is not null;
    }

    public void Open(string path)
    {
        for (var part = path; part is not null; part = Next(path, Roots[^1]))
        {
            if (inputs.Count == MostParts || inputs.Exists(input => input.Path == part))
            {
                throw FileProblem.Damaged(path, $"its parts refer to each other without end");
            }

            inputs.Add(BinaryInput.Open(part));
            Roots.Add(FifBlock.ReadTree(inputs[^1]));
        }
    }

    public void Dispose() => inputs.ForEach(input => input.Dispose());

    private static FifBlock? Link(FifBlock root, int role) =>
        root.Find(FifBlockKind.Reference)
            .FirstOrDefault(block => block.Tag(FifTagKind.ReferenceRole)?.Number() == role);

    [GeneratedRegex(@"(?<bids>split-\d+)|-\d+(?=\.fif(\.gz)?$)", RegexOptions.CultureInvariant)]
    private static partial Regex PartNumber();

    /// <summary>
    /// The part that the link names or, if the files were renamed, the one that follows by MNE's or BIDS's naming.
    /// </summary>
    private string? Next(string path, FifBlock root)
    {
        if (Link(root, NextFile) is not { } link)
        {
            return null;
        }

        var name = Path.GetFileName(path);
        var dot = name.LastIndexOf(".fif", StringComparison.OrdinalIgnoreCase) is >= 0 and var found
            ? found
            : name.Length;
        var expected = name.Contains("split-01", StringComparison.Ordinal)
            ? name.Replace("split-01", $"split-{Roots.Count + 1:00}", StringComparison.Ordinal)
            : name.Insert(dot, $"-{Roots.Count}");
        var stated = link.Tag(FifTagKind.ReferenceFileName)?.Text() ?? expected;
        return SideFile.Beside(path, stated) ?? SideFile.Beside(path, expected)
            ?? throw FileProblem.MissingPart(path, stated);
    }
}
