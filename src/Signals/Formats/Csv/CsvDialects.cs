using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>What the programs of headset makers write above their columns, or leave unsaid.</summary>
internal static partial class CsvDialects
{
    public static CsvHeader Header(IReadOnlyList<string> linesAbove, string[]? labels, IReadOnlyList<string[]> rows, CsvNumbers numbers)
    {
        var (above, width) = (string.Join('\n', linesAbove), rows.Max(row => row.Length));
        var rateHz = FieldText.Number(StatedRate().Match(above).Groups[1].Value);

        // Emotiv's TestBench lists the labels inside its first line.
        if (EmotivLabels().Match(above) is { Success: true } emotiv)
        {
            return new CsvHeader(emotiv.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries), rateHz, "uV");
        }

        if (labels is not null)
        {
            // OpenBCI's GUI, EmotivPRO, Mind Monitor and muse-lsl all write microvolts.
            string[] signs = ["EXG Channel 0", "EEG.Counter", "RAW_TP9", "TP9"];
            return new CsvHeader(labels, rateHz, labels.Intersect(signs, StringComparer.OrdinalIgnoreCase).Any() ? "uV" : "");
        }

        // Before version 5, OpenBCI's GUI wrote no labels: a counter, the channels, three of acceleration, and one or two clocks.
        if (above.Contains("%OpenBCI", StringComparison.Ordinal))
        {
            return OpenBci(width >= 20 ? 16 : width >= 12 ? 8 : 4, width, IsUnixTime(rows[0][^1]) ? width - 1 : -1, rateHz);
        }

        // BrainFlow's files for the Ganglion, the Cyton and the Cyton with Daisy end in a time and a marker.
        return rows[0].Length is 15 or 24 or 32 && IsUnixTime(rows[0][^2])
            ? OpenBci(rows[0].Length switch { 15 => 4, 24 => 8, _ => 16 }, rows[0].Length, rows[0].Length - 2, rateHz)
            : Unlabelled(rows, numbers, rateHz);

        bool IsUnixTime(string cell) => numbers.Number(cell) > 1e9;
    }

    private static CsvHeader OpenBci(int channels, int width, int time, double? rateHz) => new(
        [.. Enumerable.Range(0, width).Select(column => column == 0 ? "Sample Index"
            : column <= channels ? $"EXG Channel {column - 1}"
            : column == time ? "Timestamp"
            : time >= 0 && column == time + 1 ? "Marker" : "Not Used")],
        rateHz,
        "uV");

    private static CsvHeader Unlabelled(IReadOnlyList<string[]> rows, CsvNumbers numbers, double? rateHz)
    {
        // No EEG rises in even steps: such a first column is a clock or a counter.
        var steps = rows.Zip(rows.Skip(1), (a, b) => numbers.Time(b[0]) - numbers.Time(a[0])).ToList();
        var clock = rows[0].Length > 1 && steps.Count >= 8 && steps.Min() > 0 && steps.Max() < 1.5 * steps.Min() ? 1 : 0;
        var width = rows.Max(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1);
        return new CsvHeader([.. Enumerable.Range(1 - clock, width).Select(number => number == 0 ? "time" : $"Ch{number}")], rateHz, "") { IsInvented = true };
    }

    // "%Sample Rate = 250 Hz", "sampling:128", "sampling rate:eeg_128;mot_64", "# srate: 500".
    [GeneratedRegex(@"\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|sampling|srate|sfreq|fs)(?: ?\(Hz\))? *[:=,;\t] *(?:eeg_)?(\d+(?:\.\d+)?)(?! *kHz|[\d.])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StatedRate();

    [GeneratedRegex(@"\blabels:([^,;\t\n]*\bAF3\b[^,;\t\n]*)")]
    private static partial Regex EmotivLabels();
}
