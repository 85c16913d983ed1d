using System.Text.Unicode;

namespace EegMl.Signals;

/// <summary>
/// Notices text that is not Unicode. It is read as Western European, but nothing in the bytes tells that code page from
/// another: 0xE8 is è in Paris, č in Prague and и in Sofia.
/// </summary>
internal sealed class LegacyText
{
    private const int LongestExample = 24;
    private string? example;

    /// <summary>What follows a file's name in a warning; null if no text was in doubt.</summary>
    public string? Doubt => example is null ? null
        : $"has text that is not Unicode, read as Western European, as in \"{example}\". "
            + "If that is misspelled, save or export the file as UTF-8.";

    /// <summary>Takes note of a field that was decoded from these bytes.</summary>
    public string Note(ReadOnlySpan<byte> bytes, string text)
    {
        if (example is null && !Utf8.IsValid(bytes))
        {
            Note(text);
        }

        return text;
    }

    /// <summary>Takes note of what was taken from a text file.</summary>
    public LegacyText Note(string path, IEnumerable<string> texts)
    {
        // Where only the start of a long file was looked at, later bytes that do not fit became U+FFFD.
        if (texts.FirstOrDefault(text => text.Any(IsDoubtful)) is { } odd
            && (odd.Contains('\uFFFD') || TextFile.IsLegacy(path)))
        {
            Note(odd);
        }

        return this;
    }

    private void Note(string text)
    {
        if (example is null && text.Any(IsDoubtful))
        {
            var word = text.Split([' ', '\t', '\r', '\n', ',', ';', '"', '=', '|', '/'])
                .First(part => part.Any(IsDoubtful));
            example = string.Concat(word.Where(c => !char.IsControl(c)).Take(LongestExample));
        }
    }

    /// <summary>The signs in units such as µV and °C are safe.</summary>
    private static bool IsDoubtful(char c) => !char.IsAscii(c) && c is not ('µ' or '°' or '\u00A0');
}
