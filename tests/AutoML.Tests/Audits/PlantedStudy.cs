using EegMl.AutoML;
using EegMl.Signals;

namespace EegMl.Testing;

/// <summary>Simulated people whose recordings are noise, with tones where a test wants the classes to differ.</summary>
internal sealed class PlantedStudy : IDisposable
{
    public const int People = 12;
    private const int RateHz = 160;
    private const int Seconds = 24;

    private static readonly string[] Names = ["Fp1", "Fp2", "F3", "C3", "C4", "T7", "Pz", "O1"];

    /// <param name="tones">For a person and a state (0 or 1): each tone's frequency, size in µV and electrodes.</param>
    public PlantedStudy(Func<int, int, (double Hertz, double Microvolts, string Channels)[]> tones)
    {
        var random = new Random(1);
        var rows = new List<object[]>();
        foreach (var (person, state) in Enumerable.Range(0, 2 * People).Select(index => Math.DivRem(index, 2)))
        {
            // A strong source that all electrodes share. A fixed spatial filter breaks when any one of them goes.
            var common = Noise(random, 30);
            var planted = tones(person, state);
            var samples =
                Names.Select(name => Noise(random, 10).Select((noise, time) => (float)(noise + common[time] + planted
                .Where(tone => tone.Channels.Contains(name, StringComparison.Ordinal))
                .Sum(tone => tone.Microvolts * double.SinPi(2 * tone.Hertz * time / RateHz)))).ToArray());
            var path = $"S{person}-{state}.edf";
            EdfWriter.Write(Folder[path], new Recording
            {
                Path = path,
                RateHz = RateHz,
                Channels = [.. Names.Select(Electrodes.Identify)],
                Samples = [.. samples],
            });
            rows.Add([path, $"S{person}", state == 0 ? "rest" : "task", person < People / 2 ? "known" : "unseen"]);
        }

        CsvOutput.Write(Folder["study.csv"], ["path", "subject", "state", "cohort"], rows);
    }

    public TempFolder Folder { get; } = new();

    public ExperimentSettings Settings(params string[] pipelines) => new()
    {
        Data = Folder["study.csv"],
        Out = Folder["run"],
        Target = "state",
        Test = "cohort=unseen",
        Pipelines = pipelines,
    };

    public void Dispose() => Folder.Dispose();

    private static double[] Noise(Random random, double microvolts) =>
        [.. Enumerable.Range(0, RateHz * Seconds).Select(_ => microvolts * 2 * (random.NextDouble() - 0.5))];
}
