using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Opens a recording in any supported format. The file's content chooses the reader, and failing that its extension.</summary>
public static class RecordingFile
{
    private const int HeadBytes = 4096;

    private static readonly IRecordingReader[] Readers =
    [
        new EdfReader(),
        new BrainVisionReader(),
        new FifReader(),
        new MatlabReader(),
        new GdfReader(),
        new XdfReader(),
        new TdmsReader(),
        new DeapPickleReader(),
        new CsvReader(),
    ];

    /// <summary>
    /// Reads a file that holds one recording, without the zeros that pad its end. Epochs come as one recording, with a break and an event for each.
    /// <see cref="Dataset"/> adds what lies beside the file, such as the tables of BIDS, and reads files of several trials.
    /// </summary>
    /// <exception cref="BadInputException">The file is missing, damaged or of an unknown format, or holds no signal, or several recordings.</exception>
    public static Recording Read(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var all = ReadAll(path, options);
        return all.Count == 1 ? all[0] : throw new BadInputException($"{path} holds {all.Count} separate trials. Open it with Dataset.Open.");
    }

    /// <summary>Reads every recording in a file: one for each trial of a DEAP file, otherwise one.</summary>
    internal static IReadOnlyList<Recording> ReadAll(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        options.Check();
        if (!File.Exists(path))
        {
            throw new BadInputException(Directory.Exists(path) ? $"{path} is a folder. Name a recording in it." : $"{path} does not exist. Check the path.");
        }

        try
        {
            path = SideFile.HeaderOf(path) ?? path;
            var head = Head(path);
            ForeignFiles.Refuse(path, head);
            var reader = Choose(path, head) ?? throw new BadInputException(
                $"{path} is not in a format that can be read. Export it as one of {string.Join(", ", Readers.Select(known => known.Format))}.");
            return [.. reader.Read(path, options).Select(Padding.Drop)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} could not be read: {error.Message}", error);
        }
    }

    /// <summary>Whether a folder scan should list the file. A damaged recording is listed, so that it is reported instead of passed over.</summary>
    internal static bool LooksLikeRecording(string path)
    {
        if (Path.GetFileName(path).StartsWith('.') || path.EndsWith(AtomicFile.PartialSuffix, StringComparison.Ordinal))
        {
            return false;
        }

        try
        {
            var head = Head(path);
            return SideFile.HeaderOf(path) is null && Choose(path, head)?.StandsAlone(path, head) == true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadInputException)
        {
            return Choose(path, []) is not null;
        }
    }

    internal static bool HasExtension(string path, params IEnumerable<string> extensions) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    internal static byte[] Head(string path)
    {
        var file = new FileInfo(path);
        var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        if (!target.Exists && target != file)
        {
            throw new BadInputException($"{path} is a link to a file that is not there. In a DataLad or git-annex data set, run datalad get or git annex get.");
        }

        // Pipes and devices report no length, and opening one can block for ever.
        if (target.Length == 0)
        {
            return [];
        }

        using var input = BinaryInput.Open(path);
        return input.Bytes(Math.Min(HeadBytes, input.Length));
    }

    private static IRecordingReader? Choose(string path, byte[] head) =>
        Readers.FirstOrDefault(reader => reader.Recognizes(head)) ?? Readers.FirstOrDefault(reader => HasExtension(path, reader.Extensions));
}
