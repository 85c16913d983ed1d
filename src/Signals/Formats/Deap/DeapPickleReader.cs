namespace EegMl.Signals;

/// <summary>DEAP's .dat files, which are pickled dictionaries.</summary>
internal sealed class DeapPickleReader : IRecordingReader
{
    public string Format => "DEAP";

    public IReadOnlyList<string> Extensions => [".dat"];

    public bool Recognizes(ReadOnlySpan<byte> head) =>
        head is [0x80, 2 or 3, (byte)'}' or (byte)'c', ..] or [0x80, 4 or 5, 0x95, ..]
            || head.StartsWith("(dp"u8) || head.StartsWith("}q"u8);

    // Many programs call their files .dat, so a damaged one is listed only under DEAP's own naming.
    public bool StandsAlone(string path, ReadOnlySpan<byte> head) => RecordingFile.HasExtension(path, Extensions)
        && (Recognizes(head) || Path.GetFileNameWithoutExtension(path) is ['s', >= '0' and <= '9', >= '0' and <= '9']);

    public IReadOnlyList<Recording> Read(string path, ReadOptions options) => Deap.ReadPickle(path, options);
}
