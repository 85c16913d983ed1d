using System.Globalization;
using System.Text;

namespace EegMl.Signals;

/// <summary>The lines of text in which pickles of protocol 0 write their values.</summary>
internal static class PickleText
{
    public static string Line(BinaryInput input)
    {
        var line = new StringBuilder();
        for (int next; (next = input.Read<byte>()) != '\n';)
        {
            line.Append((char)next);
            Limits.Check(input.Path, line.Length, Limits.DecompressedBytes / 2, "characters in a line");
        }

        return line.ToString();
    }

    /// <summary>A quoted byte string, as Python 2's repr gives it.</summary>
    public static byte[] Quoted(BinaryInput input) => Line(input) is [_, .. var inner, _]
        ? Encoding.Latin1.GetBytes(Unescape(inner, unicode: false))
        : throw FileProblem.Damaged(input.Path, $"a string lacks its quotes");

    /// <summary>A string in Python's raw-unicode-escape encoding.</summary>
    public static string Unicode(BinaryInput input) => Unescape(Line(input), unicode: true);

    private static string Unescape(string text, bool unicode)
    {
        var plain = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var escape = text[i] == '\\' && i + 1 < text.Length ? text[i + 1] : '\0';
            var digits = unicode ? 4 : 2;
            if (escape == (unicode ? 'u' : 'x') && i + 2 + digits <= text.Length
                && ushort.TryParse(
                    text.AsSpan(i + 2, digits), NumberStyles.AllowHexSpecifier,
                    CultureInfo.InvariantCulture, out var code))
            {
                plain.Append((char)code);
                i += 1 + digits;
            }
            else
            {
                plain.Append(unicode || escape == '\0'
                    ? text[i]
                    : text[++i] switch { 'n' => '\n', 'r' => '\r', 't' => '\t', var same => same });
            }
        }

        return plain.ToString();
    }
}
