namespace EegMl.Signals;

/// <summary>Names the columns of a file that has no header, by what its first rows hold.</summary>
internal sealed class UnlabelledColumns(IReadOnlyList<string[]> rows, CsvNumbers numbers)
{
    private const string Counter = "Sample Index";
    private const string Unused = "Not Used";
    private const int LeastSteps = 8;
    private const int AccelerationAxes = 3;
    private const double MostAccelerationG = 16;

    // BrainFlow's boards by the columns that they write: the first column of EEG, and how many follow.
    private static readonly Dictionary<int, (int First, int Count)> BrainFlowBoards = new()
    {
        [4] = (1, 1), // Callibri
        [7] = (1, 4), // Muse 2016, Enophone
        [8] = (1, 4), // Muse 2 and S, Explore
        [12] = (1, 8), // Crown, Notion, Explore, ANT Neuro
        [15] = (1, 4), // Ganglion
        [19] = (0, 8), // Unicorn
        [20] = (1, 16), // ANT Neuro
        [21] = (7, 10), // Galea
        [24] = (1, 8), // Cyton
        [25] = (1, 4), // Ganglion with WiFi
        [32] = (1, 16), // Cyton with Daisy
        [35] = (1, 32), // FreeEEG32
        [36] = (1, 32), // ANT Neuro, as are the rest
        [60] = (1, 32),
        [68] = (1, 64),
        [92] = (1, 64),
    };

    /// <summary>
    /// OpenBCI's GUI before version 5: a counter, the channels, three of acceleration, and one or two clocks.
    /// </summary>
    public string[] OldOpenBci()
    {
        var width = rows.Max(row => row.Length);
        var channels = width switch
        {
            >= 20 => 16, // Cyton with Daisy
            >= 12 => 8, // Cyton
            _ => 4, // Ganglion
        };
        return Board(width, 1, channels, time: IsUnixTime(rows[0].Length - 1) ? width - 1 : -1);
    }

    /// <summary>
    /// BrainFlow's files end in a time and a marker, and all but the Unicorn's begin with a counter. Null for others.
    /// </summary>
    public string[]? BrainFlow()
    {
        const int UnicornColumns = 19;
        const int UnicornCounter = 15;
        var width = rows[0].Length;
        if (!BrainFlowBoards.TryGetValue(width, out var eeg) || !IsUnixTime(width - 2))
        {
            return null;
        }

        // Packets may hold many samples, so the counter need not rise with each row.
        var counter = width == UnicornColumns ? UnicornCounter : 0;
        var counts = Values(counter).All(double.IsInteger) && 4 * Steps(counter).Count(step => step < 0) < rows.Count;
        return counts ? Board(width, eeg.First, eeg.Count, width - 2) : null;
    }

    /// <summary>Numbered channels, less the clocks, the counters, and a Cyton's acceleration.</summary>
    public string[] Other()
    {
        var widths = rows.Select(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1).ToList();
        var width = widths.Max();
        var usual = widths.CountBy(each => each).MaxBy(count => count.Value).Key;
        var first = width > 1 && IsCounter(0) ? Counter : width > 1 && IsClock(0) ? "time" : null;

        // A Cyton's SD card has a counter and 8 or 16 channels. Three axes of acceleration follow on some rows only,
        // perhaps on none of the first.
        var signals = usual is 9 or 17 ? usual
            : width is 12 or 20 && IsAcceleration(width - AccelerationAxes) ? width - AccelerationAxes
            : 0;
        var hasAcceleration = first == Counter && signals > 0 && width <= signals + AccelerationAxes;
        var count = hasAcceleration ? signals + AccelerationAxes : width;
        return [.. Enumerable.Range(0, count).Select(column => column switch
        {
            0 when first is not null => first,
            _ when (hasAcceleration && column >= signals) || (width > 1 && IsCounter(column)) => Unused,
            _ when width > 1 && IsUnixTime(column) && Steps(column).All(step => step is >= 0 and < 1e4) => "Timestamp",
            _ => $"Ch{(first is null ? column + 1 : column)}",
        })];
    }

    private static string[] Board(int width, int firstEeg, int channels, int time) =>
    [
        .. Enumerable.Range(0, width).Select(column => column switch
        {
            _ when column >= firstEeg && column < firstEeg + channels => $"EXG Channel {column - firstEeg}",
            0 => Counter,
            _ when column == time => "Timestamp",
            _ => time >= 0 && column == time + 1 ? "Marker" : Unused,
        }),
    ];

    private bool IsUnixTime(int column) => Values(column).First() > 1e9;

    /// <summary>Whether it holds whole numbers that rise by one at nearly every row, as no EEG does.</summary>
    private bool IsCounter(int column) => rows.Count > LeastSteps && Values(column).Take(1).All(double.IsInteger)
        && Steps(column).Count(step => step == 1) >= 0.9 * (rows.Count - 1);

    /// <summary>Whether it rises in even steps.</summary>
    private bool IsClock(int column) =>
        Steps(column).ToList() is { Count: >= LeastSteps } steps && steps.Min() > 0 && steps.Max() < 1.5 * steps.Min();

    private bool IsAcceleration(int first) => Values(first - 1).Any(value => Math.Abs(value) > MostAccelerationG)
        && !Enumerable.Range(first, AccelerationAxes).SelectMany(Values)
            .Any(value => Math.Abs(value) > MostAccelerationG);

    private IEnumerable<double> Values(int column) =>
        rows.Select(row => numbers.Time(row.ElementAtOrDefault(column)) ?? double.NaN);

    private IEnumerable<double> Steps(int column) =>
        Values(column).Zip(Values(column).Skip(1), (a, b) => b - a).Where(double.IsFinite);
}
