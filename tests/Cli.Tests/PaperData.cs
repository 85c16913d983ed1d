using EegMl.Signals;

namespace EegMl.Cli.Tests;

/// <summary>Short simulated recordings with the labels and annotations of each paper's data.</summary>
public sealed class PaperData : IDisposable
{
    private static readonly string[] Words = ["backward", "forward", "left", "right", "stop"];
    private static readonly string[] States = ["intoxication", "drowsiness", "fatigue"];
    private static readonly string[] Activities = ["typing", "reading", "movie"];
    private static readonly string[] Affects = ["LL", "LH", "HL", "HH"];
    private static readonly Annotation[] Imagery =
        [new(0, 1.25, "T0"), new(1.25, 2.25, "T1"), new(3.5, 1.25, "T0"), new(4.75, 2.25, "T2")];

    private readonly Dictionary<string, string> written = [];

    internal TempFolder Folder { get; } = new();

    /// <summary>The folder or manifest for an experiment file.</summary>
    public string For(string file)
    {
        var paper = file.Contains("physionet", StringComparison.Ordinal) ? "buzzelli" : file.Split('/')[0];
        return written.TryGetValue(paper, out var path) ? path : written[paper] = Write(paper);
    }

    public void Dispose() => Folder.Dispose();

    private string Write(string paper) => paper switch
    {
        "buzzelli" => Eegmmidb(paper, [1, 2, 30, 40, 100, 101], [1, 2, 4, 6, 8, 10, 12, 14], baselineSeconds: 16),
        "la-rocca" => Eegmmidb(paper, [1, 2, 3], [2], baselineSeconds: 50),
        "derakhshesh" => Manifest(
            paper,
            new() { People = 3, Seconds = 17 },
            [.. Words.Select((word, i) => new Annotation(1.25 + (3 * i), 2, word))],
            [.. Enumerable.Range(1, 5).Select(session => ($"{session:00}", "", ""))]),
        "wilaiprasitporn" => Manifest(
            paper,
            new() { People = 3, Seconds = 20, Channels = 64 },
            [],
            [.. Affects.Concat(Affects).Select(state => ("1", state, ""))]),
        _ => Manifest(
            paper,
            new() { People = 4, Seconds = 25 },
            [],
            [
                .. Enumerable.Range(1, 7).Select(day => ($"{day}", "norm", "rest")),
                .. States.Select((state, i) => ($"{8 + i}", state, "rest")),
                .. Activities.Select(activity => ("1", "norm", activity)),
            ]),
    };

    private string Eegmmidb(string paper, int[] people, int[] runs, int baselineSeconds)
    {
        foreach (var (person, run) in people.SelectMany(person => runs.Select(run => (person, run))))
        {
            var options = new SimulationOptions { Seconds = run <= 2 ? baselineSeconds : 7, Channels = 64, RateHz = 160 };
            var events = run <= 2 ? [new(0, baselineSeconds, "T0")] : Imagery;
            EdfWriter.Write(
                Folder[$"{paper}/S{person:000}/S{person:000}R{run:00}.edf"],
                Simulator.Record(options, person, 1, run) with { Events = events });
        }

        return Folder[paper];
    }

    private string Manifest(
        string paper, SimulationOptions options, Annotation[] events, (string Session, string State, string Activity)[] labels)
    {
        var rows = new List<object[]>();
        for (var person = 1; person <= options.People; person++)
        {
            foreach (var (run, (session, state, activity)) in labels.Index())
            {
                var path = $"{paper}/{person}-{run}.edf";
                EdfWriter.Write(Folder[path], Simulator.Record(options, person, 1, run + 1) with { Events = events });
                rows.Add([path, $"P{person}", session, state, activity]);
            }
        }

        CsvOutput.Write(Folder[$"{paper}.csv"], ["path", "subject", "session", "state", "activity"], rows);
        return Folder[$"{paper}.csv"];
    }
}
