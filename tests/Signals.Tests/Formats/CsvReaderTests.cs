using System.Text;
using EegMl.Core;

namespace EegMl.Signals.Tests;

public sealed class CsvReaderTests : IDisposable
{
    private static readonly string Plain = Text("time,C3,C4", i => $"{i / 100.0:0.00},{Value(i)},{-Value(i)}");

    private readonly TempFolder folder = new();

    public static TheoryData<string, string> Spellings => new()
    {
        { "plain", Plain },
        { "German", $"\uFEFFMessung 7;2024\r\n\r\n{Plain.Replace(',', ';').Replace('.', ',').Replace("\n", "\r\n;;\r\n")}" },
        { "points in the clock alone", Text("time;C3;C4", i => $"{1.6e9 + (i / 100.0):0.000};{$"{Value(i):0.000};{-Value(i):0.000}".Replace('.', ',')}") },
        { "tabs", Plain.Replace(',', '\t').ToUpperInvariant() },
        { "spaces", Plain.Replace(",", "   ") },
        { "quoted commas", Text("\"Time (s)\",\"C3\",\"C4\"", i => $"\"{i / 100.0}\"|\"{Value(i)}\"|\"{-Value(i)}\"").Replace('.', ',').Replace('|', ',') },
        { "errors in the clock", Plain.Replace("\n0.00,", "\n#DIV/0!,").Replace("\n0.50,", "\n#VALUE!,") },
        { "no header", Plain[11..] },
        { "pandas", Text(",timestamp_ms,C3,C4,score", i => $"{i},{10 * i},{Value(i)},{-Value(i)},{i % 3}") },
        { "units in labels", Text("t,C3 (mV),C4_uV", i => $"{i / 100.0},{Value(i) / 1000},{-Value(i)}") },
        { "row of units", Text("Time,C3,C4\nms,mV,µV", i => $"{10 * i},{Value(i) / 1000},{-Value(i)}") },
        { "over midnight",
            Text("Time,C3,C4", i => $"{new DateTime(2024, 1, 2, 23, 59, 59).AddMilliseconds(10 * i):dd/MM/yyyy HH:mm:ss.fff},{Value(i)},{-Value(i)}") },
        { "rate in a comment", Text("# Sampling rate: 100 Hz\nC3,C4", i => $"{Value(i)},{-Value(i)}") },
        { "NumPy", $"# {Plain}" },
        { "long preamble", string.Concat(Enumerable.Repeat("# note\n", 200)) + Plain },
        { "R", Text("\"time\",\"C3\",\"C4\"", i => $"\"{i + 1}\",{i / 100.0},{Value(i)},{-Value(i)}") },
        { "PhysioNet", Text("'Elapsed time','C3','C4'\n'hh:mm:ss.mmm','mV','uV'", i => $"'0:{i / 100.0:00.000}',{Value(i) / 1000},{-Value(i)}") },
        { "colon before milliseconds", Text("Time,C3,C4", i => $"10:00:{i / 100:00}:{i % 100 * 10:000},{Value(i)},{-Value(i)}") },
        { "the experimenter's columns", Text("time,C3,CB1,Stage2,user_1", i => $"{i / 100.0},{Value(i)},{-Value(i)},{i / 50},{i / 100}") },
        { "header again", Plain.Replace("\n1.00,", "\ntime,C3,C4\n1.00,") },
        { "a time missing", Plain.Replace("\n1.00,", "\n,") },
        { "cut short", $"{Plain}2.00,1" },
        { "Mind Monitor",
            Text("TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,HeadBandOn,Elements", i => $"2020-01-01 10:00:{i / 100.0:00.000},0.3,{Value(i)},{-Value(i)},1") },
        { "EmotivPRO", Text("title:a, sampling rate:eeg_100;mot_64\nTimestamp,EEG.Counter,EEG.AF3,EEG.F7,CQ.AF3",
            i => $"{1.6e9 + (i / 100.0)},{i % 128},{Value(i)},{-Value(i)},4") },
        { "TestBench",
            Text("title:a, sampling:100, labels:COUNTER INTERPOLATED AF3 F7 RAW_CQ GYROX, chan:6", i => $"{i % 129},0,{Value(i)},{-Value(i)},0,1650") },
    };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Every_spelling_gives_the_same_signal(string spelling, string text)
    {
        var recording = Made.InCulture("de-DE", () => Read(text));
        var eeg = recording.Pick(recording.EegIndices());
        Assert.Equal((spelling, 100, 2, 0), (spelling, eeg.RateHz, eeg.Channels.Count, eeg.Breaks.Count));
        Assert.Equal(Enumerable.Range(0, 200).Select(i => (float)Value(i)), eeg.Samples[0], (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(Enumerable.Range(0, 200).Select(i => (float)-Value(i)), eeg.Samples[1]);
    }

    [Fact]
    public void Empty_cells_are_missing_and_thousands_are_not_decimals()
    {
        var recording = Read("C3;C4\n;1.234,5\n2,5;#DIV/0!\n1.000;-3\n", rateHz: 100);
        Assert.Equal([float.NaN, 2.5f, 1000], recording.Samples[0]);
        Assert.Equal([1234.5f, float.NaN, -3], recording.Samples[1]);
    }

    [Fact]
    public void Markers_and_classes_become_events_and_gaps_become_breaks()
    {
        var text = Text("timestamps,TP9,label,Marker0,Elements", i => $"{(i < 150 ? i : i + 30) / 100.0},{Value(i)},{i / 100},{(i == 160 ? 2 : 0)}");
        var recording = Read(text.Replace("\n0.5,", "\n0.495,,,,/muse/elements/blink\n0.5,"));
        Assert.Equal((200, 1), (recording.Length, recording.EegIndices().Length));
        Assert.Equal([150], recording.Breaks);
        Assert.Equal([new(0, 1, "0"), new(0.5, 0, "/muse/elements/blink"), new(1, 1, "1"), new Annotation(1.6, 0, "2")], recording.Events);
    }

    [Fact]
    public void The_date_and_duration_of_an_event_are_no_events()
    {
        var text = Text("Time:100Hz,C3,Event Id,Event Date,Event Duration", i => $"{i / 100.0},{Value(i)},{(i == 150 ? "769,1.5,4" : ",,")}");
        Assert.Equal([new Annotation(1.5, 0, "769")], Read(text).Events);
    }

    [Theory]
    [InlineData("%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz", ", ", "0, 0, 0, 12:00:00.000")]
    [InlineData("", "\t", "0\t0\t0\t0\t0\t0\t0\t0\t0\t0\t0\t0\t0\tTIME\t0")]
    public void Openbci_files_without_labels_are_known_and_their_counter_shows_lost_samples(string header, string separator, string rest)
    {
        var recording = Read(Text(header, i => i < 100 ? Row(i) : Row(i + 2)));
        Assert.Equal(250, recording.RateHz);
        Assert.Equal(Enumerable.Range(1, 8), recording.EegIndices());
        Assert.Equal([100], recording.Breaks);

        FormattableString Row(int i) =>
            $"{i % 128}{separator}{string.Concat(Enumerable.Repeat($"{i % 7}{separator}", 8))}{rest.Replace("TIME", FieldText.Of(1.6e9 + (i / 250.0)))}";
    }

    [Theory]
    [InlineData("C3,C4\n1,2\n3,4\n", "--rate")]
    [InlineData("time,C3\n0,5\n1,4\n2,7\n", "--rate")]
    [InlineData("time,C3,C4\n0,1,2\n0.01,oops,4\n", "line 3: 'oops' in the column C3")]
    [InlineData("time,C3\n0,1.5\n0.01,2,5\n0.02,1\n0.03,1\n", "line 3: there are 3 cells")]
    [InlineData("time,C3,C4\n0,1,2,7\n0.01,3,4,7\n", "line 2: there are 4 cells")]
    [InlineData("time,C3\n", "no rows of numbers")]
    [InlineData("TimeStamp,RAW_TP9\n10:00:01.0,1\n10:00:02.0,3\n10:00:03.0,2\n", "Mind Monitor summary")]
    public void What_cannot_be_read_safely_is_refused(string text, string cause) => Made.Refused(() => Read(text), "a.csv", cause);

    [Fact]
    public void Damaged_text_gives_a_recording_or_a_clear_error()
    {
        var random = new Random(1);
        foreach (var text in Spellings.SelectMany(row => Enumerable.Repeat(row.Data.Item2, 25)))
        {
            var bytes = Encoding.UTF8.GetBytes(text)[..random.Next(1, 700)];
            for (var flips = random.Next(6); flips > 0; flips--)
            {
                bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : "\",;\n\t:e9-"u8[random.Next(9)];
            }

            var error = Record.Exception(() => Dataset.Open(folder.Write("a.csv", bytes), new() { RateHz = 100 }).Visit((_, recording) => recording));
            Assert.True(error is null or BadInputException, $"{error}\n{Encoding.Latin1.GetString(bytes)}");
        }
    }

    [Fact]
    public void A_link_to_a_table_is_judged_by_as_many_rows_as_the_table()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links takes a privilege on Windows.");
        var table = folder.Write("objects/a", Text("", i => $"{Value(i)},{-Value(i)}").TrimStart());
        Directory.CreateDirectory(folder["study"]);
        File.CreateSymbolicLink(folder["study/a.csv"], table);
        var data = Dataset.Open(folder["study"], new ReadOptions { RateHz = 100 });
        Assert.Equal(200, data.Read(Assert.Single(data.Entries)).Length);
    }

    [Fact]
    public void The_real_muse_recordings_all_have_one_rate_and_no_gaps()
    {
        var read = Dataset.Open(TestPaths.RealData("muse-eeg-notebooks"))
            .Visit((entry, recording) => (recording.RateHz, recording.Breaks.Count, recording.EegIndices().Length));
        Assert.Equal(Enumerable.Repeat((256.0, 0, 4), 16), read.Select(visited => visited.Value));
    }

    public void Dispose() => folder.Dispose();

    private static double Value(int sample) => (sample * 37 % 101) - 50.125;

    private static string Text(string header, Func<int, FormattableString> row) =>
        $"{header}\n{string.Concat(Enumerable.Range(0, 200).Select(i => $"{FormattableString.Invariant(row(i))}\n"))}";

    private Recording Read(string text, double? rateHz = null) => OnDisk.ReadBothWays(folder.Write("a.csv", text), new ReadOptions { RateHz = rateHz });
}
