using System.Globalization;
using EegMl.AutoML;
using EegMl.Signals;
using Microsoft.ML;

[assembly: AssemblyFixture(typeof(EegMl.Reports.Tests.HostileRun))]

namespace EegMl.Reports.Tests;

/// <summary>The report of a run whose people have names that look like markup, written in a culture with decimal commas, after its data are gone.</summary>
public sealed class HostileRun : IDisposable
{
    // Bumps without the spectrum lose, so the run has both a bump map and a winner with fusion steps.
    private static readonly string[] Pipelines = ["welch > fusion(stepwise=true)", "bumps(bands=[beta], normalization=frequency) > mahalanobis"];

    public HostileRun()
    {
        var manifest = Simulator.Write(Folder["data"], new SimulationOptions { People = Names.Length, Sessions = 2, Seconds = 16, Channels = 4 });
        var rows = CsvOutput.Read(manifest).Select((row, index) => new object[] { row["path"], Names[index / 4], row["session"] }).ToList();
        CsvOutput.Write(manifest, ["path", "subject", "session"], rows);
        var settings = new ExperimentSettings { Data = manifest, Out = Folder["run"], Pipelines = Pipelines };
        Result = Run(settings);
        Run(settings with { Out = Folder["verify"], Pipelines = ["welch > lda"], Test = "session=2", Enroll = "session=1" });
        Run(settings with { Out = Folder["rotating"], Pipelines = ["bandpower > lda", "moments > lda"], Split = SplitKind.Rotating, WindowSeconds = 1 });
        Directory.Delete(Folder["data"], recursive: true);
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        Page = File.ReadAllText(Report.Write(Folder["run"]));
        CultureInfo.CurrentCulture = culture;
    }

    public static string[] Names { get; } = ["<script>alert(1)</script>", "\"><img src=x onerror=alert(2)>", "=1+1 & {0} \u202E\u0001", "Zoë"];

    public RunResult Result { get; }

    public string Page { get; }

    internal TempFolder Folder { get; } = new();

    public void Dispose() => Folder.Dispose();

    private static RunResult Run(ExperimentSettings settings) => new MLContext().Eeg().CreateExperiment(settings).Run();
}
