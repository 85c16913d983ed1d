using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace EegMl.Signals;

/// <summary>Text and numbers in the fields of file headers.</summary>
internal static class FieldText
{
    /// <summary>UTF-8 where the bytes are valid as such, otherwise Latin-1; up to the first NUL, and trimmed.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, LegacyText? legacy = null)
    {
        bytes = bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes;
        var text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).Trim();
        return legacy?.Note(bytes, text) ?? text;
    }

    /// <summary>A finite number with a decimal point or comma, or null.</summary>
    public static double? Number(string? text) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value) ? value : null;

    /// <summary>A whole number, or null.</summary>
    public static long? Integer(string? text) =>
        Number(text) is { } value && double.IsInteger(value) && Math.Abs(value) < 1e18 ? (long)value : null;

    public static string Of(double value) => value.ToString(CultureInfo.InvariantCulture);
}
