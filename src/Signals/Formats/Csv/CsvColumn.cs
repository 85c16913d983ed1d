namespace EegMl.Signals;

/// <summary>One column of a text recording: what it holds, going by its label, and its values as they are read.</summary>
internal sealed class CsvColumn(int index, string label, CsvColumn.Role role, ChannelType type, CsvNumbers numbers)
{
    private static readonly string[] ClockWords = ["t", "ts", "s", "ms", "sec", "secs", "seconds", "zeit", "temps", "tiempo"];
    private static readonly string[] ClassWords = ["label", "labels", "class", "target", "condition", "state", "eyedetection", "annotation", "annotations"];
    private static readonly string[] UnusedWords = ["notused", "other", "unnamed", "id", "subject", "participant", "session", "run", "trial", "epoch", "row"];
    private static readonly string[] MarkerDetails = ["markerindex", "markertype", "eventdate", "eventduration"];
    private static readonly string[] ChannelStems = ["ch", "chan", "channel", "eeg", "eegch", "eegchannel", "exgchannel", "electrode", "e"];

    internal enum Role
    {
        Unused,
        Channel,
        Clock,

        /// <summary>Codes or texts, each at the moment when something happened.</summary>
        Marker,

        /// <summary>The class of every sample, where 0 is a class too.</summary>
        Class,
    }

    public int Index => index;

    public string Label => label;

    public Role Holds => role;

    public ChannelType Type => type;

    public bool IsEeg => role == Role.Channel && type == ChannelType.Eeg;

    public CsvNumbers Numbers => numbers;

    public List<float> Values { get; } = [];

    /// <summary>The label's letters in lower case.</summary>
    public string Word => WordOf(label);

    /// <summary>Whether it is a device's own count of its samples.</summary>
    public bool IsCounter => Word is "sampleindex" or "eegcounter" or "counter";

    public static IReadOnlyList<CsvColumn> Of(CsvLayout layout)
    {
        var labels = layout.Header.Labels;
        var namesEeg = labels.Any(NamesEeg);
        var columns = labels.Select((label, index) =>
        {
            var cells = layout.Cells(index);
            var numbers = NamesEeg(label) ? layout.Numbers : CsvNumbers.For(cells, layout.Numbers);
            var (role, type) = Classify(label, namesEeg, isText: 2 * cells.Count(cell => numbers.Number(cell) is null) > cells.Count(cell => cell.Length > 0));
            return new CsvColumn(index, label, role == Role.Clock && !cells.Exists(CsvNumbers.IsValue) ? Role.Unused : role, type, numbers);
        }).ToList();
        var clock = columns.Find(column => column.Holds == Role.Clock);
        return columns.FindAll(column => column.Holds is not (Role.Unused or Role.Clock) || column == clock);
    }

    /// <summary>Whether a label is that of an electrode, or a numbered channel such as <c>ch3</c>.</summary>
    public static bool NamesEeg(string label) => label.Length is > 0 and < 64 && Electrodes.Identify(label) is { Type: ChannelType.Eeg } channel
        && (Electrodes.Position(channel.Name.Split('-')[0]) is not null
            || (label.Any(char.IsAsciiDigit) && ChannelStems.Contains(WordOf(label.Split('(', '[')[0]))));

    /// <summary>The unit in a label such as <c>Fp1 (mV)</c> or <c>Fp1_uV</c>.</summary>
    public string? Unit() => label.Split(['(', '[', '_', ' ']) is [_, .., var last] && Units.Microvolts(last) is not null ? last : null;

    private static (Role, ChannelType) Classify(string label, bool othersNameEeg, bool isText)
    {
        var type = Electrodes.Identify(label).Type;
        var role = NamesEeg(label) ? Role.Channel : RoleOf(label, type, isText);
        if (role == Role.Marker)
        {
            return (role, ChannelType.Trigger);
        }

        // Beside named electrodes, a column such as "score" or "stage2" is the experimenter's, and may well give the answer away.
        return (role, type == ChannelType.Eeg && othersNameEeg && !NamesEeg(label) && !IsSpelledAsSite(label) ? ChannelType.Other : type);
    }

    private static Role RoleOf(string label, ChannelType type, bool isText)
    {
        var (word, stem) = (WordOf(label), WordOf(label.Split('(', '[', '_')[0]));
        return word switch
        {
            _ when word.StartsWith("time", StringComparison.Ordinal) => Role.Clock,
            _ when word.EndsWith("time", StringComparison.Ordinal) => Role.Clock,
            _ when word.EndsWith("timestamp", StringComparison.Ordinal) || (ClockWords.Contains(stem) && !label.Any(char.IsAsciiDigit)) => Role.Clock,
            _ when ClassWords.Contains(word) => Role.Class,
            _ when label.Length == 0 || UnusedWords.Contains(word) || UnusedWords.Contains(stem) || MarkerDetails.Contains(word) => Role.Unused,
            _ when type == ChannelType.Trigger || word == "elements" => Role.Marker,
            _ => isText ? Role.Unused : Role.Channel,
        };
    }

    /// <summary>Up to three letters and then a number, as sites outside the 10-05 system are named: <c>CB1</c>, <c>T2</c>, <c>B17</c>.</summary>
    private static bool IsSpelledAsSite(string label)
    {
        var name = Electrodes.Identify(label).Name;
        var letters = name.TakeWhile(char.IsLetter).Count();
        return letters <= 3 && letters < name.Length && char.IsAsciiDigit(name[letters]);
    }

    private static string WordOf(string label) => string.Concat(label.Where(char.IsLetter)).Replace('İ', 'i').Replace('ı', 'i').ToLowerInvariant();
}
