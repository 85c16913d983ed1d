using System.Text;

namespace EegMl.Signals;

/// <summary>
/// Lines of text from a pipe, each as soon as its end has arrived, in the encodings that a file may have.
/// </summary>
internal static class LineReader
{
    /// <summary>The rest of a longer line is dropped, so that input without line ends cannot fill the memory.</summary>
    private const int LongestLine = 1 << 19;
    private const int BufferBytes = 1 << 14;

    /// <summary>Enough for a byte-order mark, or for the zeros of UTF-16 and UTF-32.</summary>
    private const int TellingBytes = 4;

    public static IEnumerable<string> Read(Stream input)
    {
        var bytes = new byte[BufferBytes];
        var count = input.ReadAtLeast(bytes, TellingBytes, throwOnEndOfStream: false);

        // The bytes so far may end inside a character.
        var whole = Math.Max(
            Math.Min(count, TellingBytes), bytes.AsSpan(0, count).LastIndexOfAnyInRange((byte)0, (byte)127));
        var encoding = TextFile.Detect(bytes.AsSpan(0, whole));
        var decoder = encoding.GetDecoder();
        var characters = new char[encoding.GetMaxCharCount(BufferBytes)];
        var line = new StringBuilder();
        for (var previous = '\0'; count > 0; count = input.Read(bytes))
        {
            var length = decoder.GetChars(bytes, 0, count, characters, 0);
            for (var i = 0; i < length; previous = characters[i++])
            {
                if (characters[i] == '\r' || (characters[i] == '\n' && previous != '\r'))
                {
                    yield return line.ToString();
                    line.Clear();
                }
                else if (characters[i] is not ('\n' or '\uFEFF') && line.Length < LongestLine)
                {
                    line.Append(characters[i]);
                }
            }
        }

        if (line.Length > 0)
        {
            yield return line.ToString();
        }
    }
}
