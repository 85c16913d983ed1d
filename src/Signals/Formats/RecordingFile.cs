using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// Opens a recording in any supported format. The file's content chooses the reader, and failing that its extension.
/// </summary>
public static class RecordingFile
{
    private const int HeadBytes = 4096;

    private static readonly IRecordingReader[] Readers =
    [
        new EdfReader(),
        new BrainVisionReader(),
        new FifReader(),
        new MatlabReader(),
        new NumpyReader(),
        new GdfReader(),
        new XdfReader(),
        new TdmsReader(),
        new CntReader(),
        new EgiRawReader(),
        new DeapPickleReader(),
        new CsvReader(),
    ];

    /// <summary>
    /// Reads a file that holds one recording, without the zeros that pad its end. Epochs come as one recording, with a
    /// break and an event for each. <see cref="Dataset"/> adds what lies beside the file, such as the tables of BIDS,
    /// and reads files of several trials.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The file is missing, damaged or of an unknown format, or holds no signal, or several recordings.
    /// </exception>
    public static Recording Read(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var all = ReadAll(path, options);
        return all.Count == 1
            ? all[0]
            : throw new BadInputException($"{path} holds {all.Count} separate trials. Open it with Dataset.Open.");
    }

    /// <summary>Reads every recording in a file: one for each trial of a DEAP file, otherwise one.</summary>
    internal static IReadOnlyList<Recording> ReadAll(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        options.Check();
        if (!Exists(path))
        {
            throw new BadInputException(Directory.Exists(path)
                ? $"{path} is a folder. Name a recording in it."
                : $"{path} does not exist. Check the path.");
        }

        using var step = WorkStep.Begin($"Reading {Path.GetFileName(path)}");
        var stored = Guard(
            path, () => SampleStorage.Within(options.MostBytesInMemory, () => ReadStored(path, options).ToList()));
        return options.AsFirstStored ? stored : stored.ConvertAll(Joins.Apply);
    }

    /// <summary>Whether the path is a file, or a folder that is one recording.</summary>
    internal static bool Exists(string path) => File.Exists(path) || IsPackage(path);

    /// <summary>Whether the path is a folder that is one recording, as EGI's <c>.mff</c> is.</summary>
    internal static bool IsPackage(string path) => MffReader.IsPackage(path);

    /// <summary>
    /// Those of a folder's files that a scan should list. Arrays beside other recordings are taken for results and left
    /// out. Files of a format that cannot be read are listed last of all, so that the user is told what they are.
    /// </summary>
    internal static List<string> Among(IEnumerable<string> paths, ReadOptions options)
    {
        var files = paths.Where(path => !IsHidden(path)).ToList();
        var wantsArrays = options.GivenForArrays.Length > 0;
        var found = files.FindAll(
            path => LooksLikeRecording(path) || IsCustom(path) || (wantsArrays && HoldsArrays(path)));
        found = found.Count > 0 ? found : files.FindAll(HoldsArrays);
        return found.Count > 0
            ? found
            : files.FindAll(path => Probe(path, head => VendorFiles.Refusal(path, head) is not null) == true);

        bool IsCustom(string path) =>
            options.Formats.Count > 0 && Probe(path, head => Custom(path, head, options) is not null) == true;

        bool HoldsArrays(string path) =>
            Probe(path, head => Choose(path, head)?.HoldsSignalArray(path, options) == true)
                ?? HasExtension(path, ".npy", ".npz", ".mat");
    }

    /// <summary>
    /// Whether a folder scan should list the file. A damaged recording is listed, so that it is reported instead of
    /// passed over.
    /// </summary>
    internal static bool LooksLikeRecording(string path) => !IsHidden(path) && (IsPackage(path)
        || (Probe(path, head => SideFile.HeaderOf(path) is null && Choose(path, head)?.StandsAlone(path, head) == true)
            ?? Choose(path, []) is not (null or NumpyReader)));

    /// <summary>In any letter case, and also before a last <c>.gz</c>.</summary>
    internal static bool HasExtension(string path, params IEnumerable<string> extensions) => extensions.Any(extension =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
        || Decompression.PlainName(path).EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>The first bytes, which for a <c>.gz</c> file are unpacked.</summary>
    internal static byte[] Head(string path)
    {
        // Pipes and devices report no length, and opening one can block for ever.
        return AnnexedFiles.Target(path).Length == 0 ? [] : Decompression.Head(path, HeadBytes);
    }

    /// <summary>Asks a question of a file, given its head. Null if the file cannot be read.</summary>
    internal static bool? Probe(string path, Func<byte[], bool> question)
    {
        try
        {
            return question(Head(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadInputException)
        {
            return null;
        }
    }

    /// <summary>Reports what the file system refuses as bad input.</summary>
    internal static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return NamingShortage(path, read);
        }
        catch (Exception error)
            when (error is (IOException and not ScratchFile.NoRoomException) or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} could not be read: {error.Message}", error);
        }
    }

    /// <summary>Names the file if the work on it runs out of memory.</summary>
    internal static T NamingShortage<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (OutOfMemoryException error) when (error is not InsufficientMemoryException)
        {
            throw MemoryShortage.In(path, error);
        }
    }

    private static IEnumerable<Recording> ReadStored(string path, ReadOptions options)
    {
        if (IsPackage(path))
        {
            return [MffReader.Read(Path.TrimEndingDirectorySeparator(path), options)];
        }

        if (options.Formats.Count > 0 && Custom(path, Head(path), options) is { } format)
        {
            return [CustomReader.Read(format, path, options)];
        }

        path = SideFile.HeaderOf(path) ?? path;
        var head = Head(path);
        ForeignFiles.Refuse(path, head);
        var reader = Recognize(head)
            ?? (VendorFiles.Refusal(path, head) is { } refusal ? throw refusal : Choose(path, head));
        return reader?.Read(path, options).Select(Padding.Drop) ?? throw new BadInputException(
            $"{path} is not in a format that can be read. "
            + $"Export it as one of {string.Join(", ", Readers.Select(known => known.Format))}.");
    }

    private static bool IsHidden(string path) =>
        Path.GetFileName(path).StartsWith('.') || path.EndsWith(AtomicFile.PartialSuffix, StringComparison.Ordinal);

    private static IRecordingFormat? Custom(string path, byte[] head, ReadOptions options) =>
        options.Formats.FirstOrDefault(format => format.Recognizes(path, head));

    private static IRecordingReader? Recognize(byte[] head) =>
        Readers.FirstOrDefault(reader => reader.Recognizes(head));

    private static IRecordingReader? Choose(string path, byte[] head) =>
        Recognize(head) ?? Readers.FirstOrDefault(reader => HasExtension(path, reader.Extensions));
}
