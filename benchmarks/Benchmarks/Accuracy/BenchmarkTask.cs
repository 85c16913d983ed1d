using System.Globalization;
using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Benchmarks;

/// <summary>A row of the table of tasks. Its columns are task, manifest, options and experts.</summary>
/// <param name="Name">What the task is called.</param>
/// <param name="Manifest">The path of its data.</param>
/// <param name="Options">Its options for <c>eegml run</c>, each with one value.</param>
/// <param name="Experts">The score to beat, in percent.</param>
internal sealed record BenchmarkTask(string Name, string Manifest, string[] Options, double Experts)
{
    public ExperimentSettings Settings => Options.Chunk(2).Aggregate(
        new ExperimentSettings { Data = Manifest, Audit = false },
        (settings, option) => SettingKeys.Find(option[0].TrimStart('-'), Name).Set(settings, option[1], Name));

    /// <summary>The first word of its recordings' folder. Tasks that share it are left out together.</summary>
    public string DataSet =>
        Path.GetRelativePath(Path.GetDirectoryName(Manifest)!, Corpus.Open(Settings).Entries[0].Path)
            .Split(Path.DirectorySeparatorChar, '-')[0];

    public static IReadOnlyList<BenchmarkTask> Read(string table, string folder, string[]? only)
    {
        var lines = File.ReadAllLines(table).Where(line => line.Length > 0).Select(line => line.Split('\t')).ToList();
        var tasks = lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary()).Select(row => new BenchmarkTask(
            row["task"],
            Path.GetFullPath(Path.Combine(folder, row["manifest"])),
            row["options"].Split(' '),
            double.Parse(row["experts"], CultureInfo.InvariantCulture))).ToList();
        return only?.Except(tasks.Select(task => task.Name)).FirstOrDefault() is { } unknown
            ? throw new BadInputException($"{table} has no task '{unknown}'.")
            : tasks.FindAll(task => only is not { Length: > 0 } || only.Contains(task.Name));
    }
}
