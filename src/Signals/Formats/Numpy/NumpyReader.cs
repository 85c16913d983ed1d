using System.IO.Compression;
using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>NumPy's <c>.npy</c>, which is one array, and <c>.npz</c>, which is a ZIP archive of them.</summary>
internal sealed partial class NumpyReader : IRecordingReader
{
    private const string Npy = ".npy";
    private const int MostArrays = 4096;

    public string Format => "NumPy";

    public IReadOnlyList<string> Extensions => [Npy, ".npz"];

    /// <summary>The name of a ZIP archive's first entry starts at byte 30, and its length stands at byte 26.</summary>
    public static bool IsArchive(ReadOnlySpan<byte> head) => head.Length > 30 && head.StartsWith("PK\x03\x04"u8)
        && head[30..Math.Min(head.Length, 30 + head[26])].EndsWith(".npy"u8);

    public bool Recognizes(ReadOnlySpan<byte> head) => head.StartsWith(NpyFile.Signature) || IsArchive(head);

    public bool StandsAlone(string path, ReadOnlySpan<byte> head) => false;

    public bool HoldsSignalArray(string path, ReadOptions options) => RecordingFile.HasExtension(path, Extensions)
        && Path.GetFileName(path) != options.Labels
        && WithArrays(path, null, arrays => new ArrayContents(path, arrays, options).HasSignal);

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        var labelsFile = options.Labels is { } named && RecordingFile.HasExtension(named, Npy)
            ? SideFile.Beside(path, named) ?? throw new Core.BadInputException(
                $"{path} has no {Path.GetFileName(named)} beside it. Give --labels a file in the same folder.")
            : null;
        return [WithArrays(path, labelsFile, arrays => ArrayRecording.Read(
            path, arrays, labelsFile is null ? options : options with { Labels = Stem(labelsFile) }))];
    }

    private static string Stem(string path) => Path.GetFileNameWithoutExtension(Decompression.PlainName(path));

    private static T WithArrays<T>(string path, string? labelsFile, Func<IReadOnlyList<StoredArray>, T> use)
    {
        if (!RecordingFile.Head(path).AsSpan().StartsWith("PK"u8))
        {
            string?[] files = [path, labelsFile ?? LabelsBeside(path)];
            return use([.. files.OfType<string>().Select(Single)]);
        }

        try
        {
            using var archive = new ZipArchive(Decompression.Open(path), ZipArchiveMode.Read);
            return use([.. Entries(path, archive), .. labelsFile is null ? [] : new[] { Single(labelsFile) }]);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException
            or ArgumentOutOfRangeException)
        {
            throw FileProblem.Damaged(path, $"it is truncated, or its ZIP directory cannot be read", error);
        }
    }

    private static StoredArray Single(string path)
    {
        using var stream = Decompression.Open(path);
        return new NpyFile(path, () => Decompression.Open(path), stream.Length).Describe(Stem(path));
    }

    /// <summary>
    /// The sizes in the directory are checked before anything is unpacked, and no more than they say is read.
    /// </summary>
    private static List<StoredArray> Entries(string path, ZipArchive archive)
    {
        var entries = archive.Entries.Where(entry => entry.FullName.EndsWith(Npy, StringComparison.Ordinal)).ToList();
        Limits.Check(path, entries.Count, MostArrays, "arrays");
        Decompression.CheckSize(path, long.CreateSaturating(
            entries.Where(entry => entry.Length != entry.CompressedLength).Sum(entry => (double)entry.Length)));
        if (entries.Exists(entry =>
            entry.Length < 0 || entry.Length / Decompression.GreatestRatio > entry.CompressedLength))
        {
            throw FileProblem.Damaged(path, $"it is too small for the arrays that it claims");
        }

        return entries.ConvertAll(entry =>
            new NpyFile(path, entry.Open, entry.Length, entry.Crc32).Describe(entry.FullName[..^Npy.Length]));
    }

    /// <summary>
    /// The namesake that holds labels: y_train.npy for X_train.npy, s1_labels.npy for s1_data.npy or s1.npy.
    /// </summary>
    private static string? LabelsBeside(string path)
    {
        var stem = Stem(path);
        var ending = Path.GetFileName(path)[stem.Length..];
        string[] words = ["y", "labels", "label"];
        return words.SelectMany(word => new[] { SignalWord().Replace(stem, word, 1), $"{stem}_{word}" })
            .Where(name => name != stem)
            .Select(name => SideFile.Beside(path, name + ending)).FirstOrDefault(found => found is not null);
    }

    [GeneratedRegex("(?<![a-z])(x|data|eeg|signals?|trials|epochs)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SignalWord();
}
