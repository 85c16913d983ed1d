using System.Text;

namespace EegMl.Signals;

/// <summary>Sorts labels that hold numbers by value: <c>2</c> comes before <c>10</c>.</summary>
internal static class NaturalOrder
{
    private const int PaddedDigits = 20;

    public static readonly Comparer<string> Comparer =
        Comparer<string>.Create((a, b) => string.CompareOrdinal(Padded(a), Padded(b)));

    private static string Padded(string label)
    {
        var padded = new StringBuilder();
        for (var start = 0; start < label.Length;)
        {
            var end = label.AsSpan(start).IndexOfAnyExceptInRange('0', '9');
            var digits = end >= 0 ? end : label.Length - start;
            padded.Append('0', digits == 0 ? 0 : Math.Max(0, PaddedDigits - digits));
            padded.Append(label, start, Math.Max(1, digits));
            start += Math.Max(1, digits);
        }

        return padded.ToString();
    }
}
