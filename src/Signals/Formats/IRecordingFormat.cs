namespace EegMl.Signals;

/// <summary>
/// A file format of your own. List it in <see cref="ReadOptions.Formats"/>, and its files are read wherever others
/// are: alone, in folders and in manifests. It is called from several threads at once.
/// </summary>
public interface IRecordingFormat
{
    /// <summary>Whether the file is one of this format's. It is asked before the formats that are built in.</summary>
    /// <param name="path">The file.</param>
    /// <param name="head">Its first bytes, at most 4,096. Those of a <c>.gz</c> file are unpacked.</param>
    bool Recognizes(string path, ReadOnlySpan<byte> head);

    /// <summary>
    /// Reads a file that it recognized, in microvolts. <see cref="Electrodes.Identify(string)"/> makes a channel of a
    /// label. Throw <see cref="InvalidDataException"/> for a damaged file, so that it is reported and can be skipped.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="content">All of its bytes, unpacked if it is a <c>.gz</c> file. The stream can seek.</param>
    /// <param name="options">The rate and the unit that the user gave, for a file that leaves them unsaid.</param>
    Recording Read(string path, Stream content, ReadOptions options);
}
