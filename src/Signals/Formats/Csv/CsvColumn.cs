namespace EegMl.Signals;

/// <summary>
/// One column of a text recording: what it holds, going by its label, and its values as they are read.
/// </summary>
internal sealed class CsvColumn(int index, string label, CsvColumn.Role role, ChannelType type, CsvNumbers numbers)
{
    private const int MostQuotedCharacters = 40;

    private static readonly string[] ClockWords =
        ["t", "ts", "s", "ms", "sec", "secs", "seconds", "zeit", "temps", "tiempo"];
    private static readonly string[] ClassWords =
    [
        "label", "labels", "class", "classlabel", "target", "condition", "state", "eyedetection", "eyestate",
        "annotation", "annotations", "trialtype", "sleepstage",
    ];

    // The first word that a table has is its column of that kind. Each may end in "id", "no" and the like.
    private static readonly (string Name, string[] Words)[] GroupWords =
    [
        ("subject", ["subject", "subj", "sub", "participant", "person", "user", "patient", ""]),
        ("session", ["session", "sess", "ses"]),
        ("run", ["run", "recording"]),
        ("trial", ["epoch", "trial"]),
    ];

    private static readonly string[] GroupEndings = ["", "id", "no", "nr", "num", "number", "index", "idx", "name"];

    // NeuroSky's programs call their one channel so, and write these estimates beside it once a second.
    private static readonly string[] RawWords = ["raweeg", "eegraw", "rawvalue", "eegrawvalue"];
    private static readonly string[] EstimateWords =
        ["attention", "meditation", "blink", "blinkstrength", "poorsignal", "poorsignallevel", "samplingrate"];

    private static readonly string[] UnusedWords =
        ["notused", "other", "unnamed", "id", "subject", "participant", "session", "run", "trial", "epoch", "row"];
    private static readonly string[] MarkerDetails = ["markerindex", "markertype", "eventdate", "eventduration"];
    private static readonly string[] ChannelStems =
        ["ch", "chan", "channel", "eeg", "eegch", "eegchannel", "exgchannel", "electrode", "e"];

    internal enum Role
    {
        Unused,
        Channel,
        Clock,

        /// <summary>Codes or texts, each at the moment when something happened.</summary>
        Marker,

        /// <summary>The class of every sample, where 0 is a class too.</summary>
        Class,

        /// <summary>The person, session or run of every sample.</summary>
        Group,

        /// <summary>The trial or epoch of every sample.</summary>
        Trial,

        /// <summary>Any other text, which is a label where it holds for a whole person, session or run.</summary>
        Text,
    }

    public int Index => index;

    public string Label => label;

    public Role Holds { get; private set; } = role;

    /// <summary>What <c>--target</c> and conditions call it.</summary>
    public string Name { get; private set; } = TextTable.ColumnName(label);

    public ChannelType Type => type;

    public bool IsEeg => Holds == Role.Channel && type == ChannelType.Eeg;

    public CsvNumbers Numbers => numbers;

    public required LongList<float> Values { get; init; }

    /// <summary>Its labels, or in a marker column its texts.</summary>
    public CsvRuns Runs { get; } = new();

    /// <summary>Whether it is a channel that most rows leave empty, as one that is measured once a second.</summary>
    public bool IsSlow { get; private init; }

    /// <summary>The label's letters in lower case.</summary>
    public string Word => WordOf(label);

    /// <summary>Whether it is a device's own count of its samples.</summary>
    public bool IsCounter => Word is "sampleindex" or "eegcounter" or "counter";

    /// <summary>The columns that are read, in their order.</summary>
    public static IReadOnlyList<CsvColumn> Of(CsvLayout layout, ReadOptions? options = null)
    {
        var labels = layout.Header.Labels;
        var namesEeg = labels.Any(NamesEeg);
        var columns = labels.Select((label, index) =>
        {
            var cells = layout.Cells(index);
            var numbers = NamesEeg(label) ? layout.Numbers : CsvNumbers.For(cells, layout.Numbers);
            var isText = 2 * cells.Count(cell => numbers.Number(cell) is null) > cells.Count(cell => cell.Length > 0);
            var (role, type) = Classify(label, namesEeg, isText);
            var values = cells.Count(CsvNumbers.IsValue);
            return new CsvColumn(index, label, role == Role.Clock && values == 0 ? Role.Unused : role, type, numbers)
            {
                Values = new LongList<float>(siblings: 2 * labels.Count),
                IsSlow = role == Role.Channel && type != ChannelType.Eeg && 2 * values < cells.Count,
            };
        }).ToList();
        if (options?.AsFirstStored != true)
        {
            FindLabels(columns, layout, options?.ClassColumn);
        }

        var clock = columns.Find(column => column.Holds == Role.Clock);
        return columns.FindAll(column => column.Holds is not (Role.Unused or Role.Clock) || column == clock);
    }

    /// <summary>
    /// The label in a cell, or null for a missing one. A person's <c>007</c> stays, and a class's 1.0 is 1.
    /// </summary>
    public string? TextOf(string cell) => numbers.Number(cell) switch
    {
        null => TextTable.Canonical(cell),
        double.NaN => null,
        { } number => Holds != Role.Class && cell.All(char.IsAsciiDigit) ? cell : FieldText.Of(number),
    };

    /// <summary>Says of one of its cells that it cannot be read.</summary>
    public string NotANumber(ReadOnlySpan<char> cell) =>
        $"'{cell[..Math.Min(MostQuotedCharacters, cell.Length)]}' in the column {label} is not a number";

    /// <summary>Takes a channel for a class column if it holds a few small whole numbers that seldom change.</summary>
    public bool TakeForClass()
    {
        const int LeastRowsInRun = 50;
        const int MostCode = ushort.MaxValue;
        var changes = Values.Zip(Values.Skip(1)).Where(pair => pair.First != pair.Second)
            .Take((Values.Count / LeastRowsInRun) + 1).Count();
        if (changes == 0 || changes > Values.Count / LeastRowsInRun
            || !Values.All(value => float.IsInteger(value) && Math.Abs(value) <= MostCode))
        {
            return false;
        }

        Holds = Role.Class;
        foreach (var (row, value) in Values.Index())
        {
            Runs.Add(row, FieldText.Of(value));
        }

        return true;
    }

    /// <summary>Whether a label is that of an electrode, or a numbered channel such as <c>ch3</c>.</summary>
    public static bool NamesEeg(string label) =>
        label.Length is > 0 and < 64 && Electrodes.Identify(label) is { Type: ChannelType.Eeg } channel
            && (Electrodes.Position(channel.Name.Split('-')[0]) is not null || RawWords.Contains(WordOf(label))
                || (label.Any(char.IsAsciiDigit) && ChannelStems.Contains(WordOf(label.Split('(', '[')[0]))));

    /// <summary>The unit in a label such as <c>Fp1 (mV)</c> or <c>Fp1_uV</c>.</summary>
    public string? Unit() =>
        label.Split(['(', '[', '_', ' ']) is [_, .., var last] && Units.Microvolts(last) is not null ? last : null;

    private static void FindLabels(List<CsvColumn> columns, CsvLayout layout, string? target)
    {
        var free = columns.FindAll(column => column.Holds is Role.Unused or Role.Channel && !NamesEeg(column.Label));
        foreach (var (name, words) in GroupWords)
        {
            var found = words.SelectMany(word => free.Where(column => column.Is(word, layout))).FirstOrDefault();
            if (found is not null)
            {
                found.Holds = name == "trial" ? Role.Trial : Role.Group;
                found.Name = name;
            }
        }

        var isParted = columns.Exists(column => column.Holds == Role.Group);
        foreach (var column in columns.Where(column => column.Holds is not (Role.Group or Role.Trial or Role.Clock)))
        {
            if (column.Name.Equals(target, StringComparison.OrdinalIgnoreCase))
            {
                column.Holds = Role.Class;
            }
            else if (isParted && column is { Holds: Role.Unused, Label.Length: > 0 } && column.IsSteady(layout))
            {
                column.Holds = Role.Text;
            }
        }
    }

    /// <summary>A bare "id" names the person only where it does not number the rows.</summary>
    private bool Is(string word, CsvLayout layout) => word.Length == 0
        ? label.Equals("id", StringComparison.OrdinalIgnoreCase) && IsSteady(layout)
        : !label.Any(char.IsAsciiDigit) && GroupEndings.Any(ending => Word == word + ending);

    /// <summary>Whether its first rows have at most one value for every eight of them.</summary>
    private bool IsSteady(CsvLayout layout) =>
        layout.Cells(index) is [{ Length: > 0 }, ..] cells && 8 * cells.Distinct().Count() <= cells.Count;

    private static (Role, ChannelType) Classify(string label, bool othersNameEeg, bool isText)
    {
        var type = Electrodes.Identify(label).Type;
        var role = NamesEeg(label) ? Role.Channel : RoleOf(label, type, isText);
        if (role == Role.Marker)
        {
            return (role, ChannelType.Trigger);
        }

        if (EstimateWords.Contains(WordOf(label)))
        {
            return (role, ChannelType.Other);
        }

        // Beside named electrodes, a column such as "score" or "stage2" is the experimenter's, and may well give the
        // answer away.
        return (role, type == ChannelType.Eeg && othersNameEeg && !NamesEeg(label) && !IsSpelledAsSite(label)
            ? ChannelType.Other
            : type);
    }

    private static Role RoleOf(string label, ChannelType type, bool isText)
    {
        var word = WordOf(label);
        var stem = WordOf(label.Split('(', '[', '_')[0]);
        return word switch
        {
            _ when word.StartsWith("time", StringComparison.Ordinal) => Role.Clock,
            _ when word.EndsWith("time", StringComparison.Ordinal) => Role.Clock,
            _ when word.EndsWith("timestamp", StringComparison.Ordinal)
                || (ClockWords.Contains(stem) && !label.Any(char.IsAsciiDigit)) => Role.Clock,
            _ when ClassWords.Contains(word) => Role.Class,
            _ when label.Length == 0 || UnusedWords.Contains(word)
                || UnusedWords.Contains(stem) || MarkerDetails.Contains(word) => Role.Unused,
            _ when type == ChannelType.Trigger || word == "elements" => Role.Marker,
            _ => isText ? Role.Unused : Role.Channel,
        };
    }

    /// <summary>
    /// Up to three letters and then a number, as sites outside the 10-05 system are named: <c>CB1</c>, <c>T2</c>,
    /// <c>B17</c>.
    /// </summary>
    private static bool IsSpelledAsSite(string label)
    {
        var name = Electrodes.Identify(label).Name;
        var letters = name.TakeWhile(char.IsLetter).Count();
        return letters <= 3 && letters < name.Length && char.IsAsciiDigit(name[letters]);
    }

    private static string WordOf(string label) =>
        string.Concat(label.Where(char.IsLetter)).Replace('İ', 'i').Replace('ı', 'i').ToLowerInvariant();
}
