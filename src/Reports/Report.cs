using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Reports;

/// <summary>A run folder as one HTML file, which has no script and needs no network.</summary>
public static class Report
{
    /// <summary>
    /// Writes <c>report.html</c> into the folder of a run, a comparison or a study. It needs neither the data nor the
    /// model.
    /// </summary>
    /// <param name="runFolder">The folder that the run wrote. An earlier report in it is replaced.</param>
    /// <returns>The path of the report.</returns>
    /// <exception cref="BadInputException">The folder holds no finished run, or its files are damaged.</exception>
    public static string Write(string runFolder)
    {
        ArgumentNullException.ThrowIfNull(runFolder);
        if (!Directory.Exists(runFolder))
        {
            throw new BadInputException($"'{runFolder}' is not a run folder. Name the folder that was given to --out.");
        }

        var folder = new StudyFolder(runFolder);
        var name = new DirectoryInfo(runFolder).Name;
        AtomicFile.WriteText(folder.Report, File.Exists(folder.Result)
            ? Of(name, new StudyRecord(folder.Read()))
            : Of(name, new RunRecord(folder.Root)));
        return folder.Report;
    }

    private static string Of(string name, RunRecord run) => Page.Of(name, RunAnswer.Of(run.Result, run.Trials),
    [
        () => ComparisonSection.Of(run.Result),
        () => VerificationSection.Of(run.Result.Test),
        () => IdentificationSection.Of(run.Result.Test),
        () => DecisionsSection.Of(run.Result.Test.ByPerson),
        () => RotationSection.Of(run.ReadRotation()),
        () => RelianceSection.Of(run.Result),
        () => EachSection.Of(run.Result) ?? LeaderboardSection.Of(run.Result, run.Trials),
        () => SplitSection.Of(run.Result),
        () => ConfusionSection.Of(run.ReadPredictions()),
        () => PeopleSection.Of(run.Result.Test),
        () => RocSection.Of(run.Result, run.Diagnostics.Roc),
        () => DecisionTimeSection.Of(run.Result.Test),
        () => ClassAverageSection.Of(run.Result, run.Diagnostics.Averages),
        () => FeatureMapSection.Of(run.Diagnostics),
        () => InformativenessSection.Of(run.Result, run.Diagnostics),
        () => LossCurveSection.Of(run.Trials),
        () => BumpSection.Of(run.Diagnostics),
        () => FusionSection.Of(run.Diagnostics.Fusion),
        () => NotesSection.Of(run.Result),
        () => MethodsSection.Of(run.Result),
        () => RepeatSection.Of(run),
    ]);

    private static string Of(string name, StudyRecord study) => Page.Of(name, StudyAnswer.Of(study),
    [
        () => StudyScoresSection.Of(study),
        () => StudyElectrodesSection.Of(study),
        () => StudyPairsSection.Of(study),
        () => StudyCellsSection.Of(study),
    ]);
}
