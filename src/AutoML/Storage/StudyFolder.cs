using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>
/// The files of a study: a table, and for each cell a plain experiment file beside a plain run folder.
/// </summary>
internal sealed class StudyFolder(string path)
{
    public string Path => path;

    public string Result => Root["study.json"];

    public string Table => Root["study.csv"];

    public string Report => Root.Report;

    public string Cells => Root["cells"];

    /// <summary>Where an electrode search keeps its settings and its journal.</summary>
    public RunFolder ElectrodeSearch => new(Root["electrode-search"]);

    public RunFolder Root => new(path);

    public RunFolder Run(StudyCell cell) => new(System.IO.Path.Combine(Cells, cell.Name));

    public string Experiment(StudyCell cell) => Run(cell).Path + ".yaml";

    public StudyResult Read() => RunJson.Read<StudyResult>(Result);

    /// <summary>The settings of the run or the electrode search that this folder holds.</summary>
    public ExperimentSettings ReadResumable() =>
        File.Exists(ElectrodeSearch.Experiment) && !File.Exists(Root.Experiment)
            ? ElectrodeSearch.ReadSettings() with { Out = path }
            : Root.ReadSettings();

    public void Write(StudyResult study, string? data = null)
    {
        RunJson.WriteForOthers(Result, study, data);
        CsvOutput.Write(
            Table,
            [
                "cell", .. study.Factors, "balancedAccuracy", "low", "high", "accuracy", "eer", "randomSplit",
                "validation", "windows", "seconds", "pipeline", "note",
            ],
            study.Cells.Select(object?[] (cell) =>
            {
                var run = cell.Result;
                var test = cell.Result?.Test;
                return
                [
                    cell.Name, .. cell.Levels, test?.BalancedAccuracy,
                    test?.Interval?.Low, test?.Interval?.High, test?.Accuracy, test?.Eer,
                    run?.RandomSplitBalancedAccuracy, run?.Winner.Validation,
                    test?.Windows, run?.Seconds, run?.Winner.Pipeline,
                    cell.Problem is { } problem ? StoredPaths.Shorten(problem, data)
                        : run?.Winner.Undertrained == true ? "undertrained" : null,
                ];
            }));
    }

    /// <summary>Refuses a folder that holds earlier work, unless the settings say what to do with it.</summary>
    public void CheckFree(ExperimentSettings settings)
    {
        CheckOwn();
        var hasCells = File.Exists(Result)
            || (Directory.Exists(Cells) && Directory.EnumerateFileSystemEntries(Cells).Any());
        if (!settings.Overwrite && (File.Exists(Root.Experiment) || (hasCells && !settings.Resume)))
        {
            throw new BadInputException($"{path} already holds a run. {RunFolder.WaysOn}");
        }
    }

    /// <summary>The files and folders that an earlier run or study here may have made, and nothing else.</summary>
    public IReadOnlyList<string> Owned()
    {
        CheckOwn();
        var cells = File.Exists(Result) ? Read().Cells : [];
        if (cells.FirstOrDefault(cell => cell.Name.Length == 0
            || !cell.Name.All(c => char.IsAsciiLetterOrDigit(c) || c == '-')) is { } odd)
        {
            throw new BadInputException(
                $"{Result} is damaged: '{odd.Name}' is no cell. Delete the folder, or give another --out.");
        }

        string[] values = Root.HasValues ? [Root.Values] : [];
        string[] files = [.. Root.Outputs, Result, Table, Root.Experiment, Root.Journal, Root.Inputs];
        return [.. cells.Select(cell => Run(cell).Path), .. cells.Select(Experiment), .. files, .. values];
    }

    public void Clear()
    {
        foreach (var owned in Owned().Where(System.IO.Path.Exists))
        {
            if (Directory.Exists(owned))
            {
                Directory.Delete(owned, recursive: true);
            }
            else
            {
                File.Delete(owned);
            }
        }
    }

    private void CheckOwn()
    {
        if (!File.Exists(Result))
        {
            RunFolder.RefuseStrangers(
                File.Exists(Root.Inputs) ? [Table] : [Table, Root.Experiment, Root.Journal, .. Root.Outputs]);
        }
    }
}
