namespace EegMl.Signals;

/// <summary>One file format. A reader holds no state, and is listed in <see cref="RecordingFile"/>.</summary>
internal interface IRecordingReader
{
    /// <summary>The format's name in messages.</summary>
    string Format { get; }

    /// <summary>The usual endings of its files, with the dot.</summary>
    IReadOnlyList<string> Extensions { get; }

    /// <summary>
    /// Whether the first bytes of a file (at most 4096) carry this format's signature, which outranks any extension.
    /// </summary>
    bool Recognizes(ReadOnlySpan<byte> head);

    /// <summary>
    /// Whether a folder scan should list a file that was matched to this reader. Side files and continuations are not
    /// listed.
    /// </summary>
    bool StandsAlone(string path, ReadOnlySpan<byte> head) => true;

    /// <summary>Whether a file that does not stand alone holds a plain array that could be a signal.</summary>
    bool HoldsSignalArray(string path, ReadOptions options) => false;

    /// <summary>
    /// The file's recordings: one, unless it holds separate trials. <see cref="RecordingDraft"/> does what all formats
    /// share.
    /// </summary>
    IReadOnlyList<Recording> Read(string path, ReadOptions options);
}
