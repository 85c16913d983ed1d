using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Reports;

/// <summary>A run folder as one HTML file, which has no script and needs no network.</summary>
public static class Report
{
    /// <summary>Writes <c>report.html</c> into the folder of a run, a comparison or a study. It needs neither the data nor the model.</summary>
    /// <returns>The path of the report.</returns>
    /// <exception cref="BadInputException">The folder holds no finished run, or its files are damaged.</exception>
    public static string Write(string runFolder)
    {
        var study = new StudyFolder(runFolder);
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(runFolder)));
        AtomicFile.WriteText(study.Report, Page.Of(name, File.Exists(study.Result) ? StudySections.Of(study) : Sections(new RunRecord(study.Root))));
        return study.Report;
    }

    private static Func<Html>[] Sections(RunRecord run) =>
    [
        () => AnswerSection.Of(run),
        () => ComparisonSection.Of(run.Result),
        () => VerificationSection.Of(run.Result.Test),
        () => SearchSections.Leaderboard(run),
        () => SearchSections.Split(run.Result),
        () => ConfusionSection.Of(run.Predictions),
        () => TestSections.People(run.Result.Test),
        () => TestSections.DecisionTime(run.Result.Test),
        () => FeatureSections.Maps(run.Diagnostics),
        () => FeatureSections.Informativeness(run.Diagnostics),
        () => SearchSections.LossCurves(run.Trials),
        () => MethodSections.Bumps(run.Diagnostics),
        () => MethodSections.Fusion(run.Diagnostics.Fusion),
        () => RepeatSection.Of(run),
    ];
}
