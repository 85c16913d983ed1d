using System.CommandLine;

namespace EegMl.Cli;

internal static class CompareCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "compare", "Compare handcrafted features with deep ones, on the same split.",
            "study.csv --test session=3 --time 10m --out runs/compare");
        var options = new SettingOptions(command, name => name != "pipelines");
        options["out"].Description = "The run folder to write. Default: runs/compare, or the next free name.";
        options["features"].Description = "The handcrafted rows. Default: every feature family.";
        options["learners"].Description =
            "The learners, and the networks that are rows. "
            + "Default: lda, svm, logistic, lightgbm for up to 20 classes, and every network but moment.";
        options["split"].Description =
            "How to set a test set aside without --test: subject, session, recording, block or random. "
            + "Default: the strictest that the data allow.";
        options["trials"].Description =
            "The most settings to try for each cell. Without --time, networks train to their end.";
        command.SetAction(parsed =>
        {
            var settings = Runs.WithFolder(options.Read(parsed), "compare");
            using var interrupt = new Interrupt();
            var result = ProgressDisplay.Show(
                settings.TimeLimit, progress => Runs.Prepare(settings).Compare(progress, interrupt.Token));
            var code = Runs.Finish(result, settings);
            ComparisonText.Print(result.Comparison!, result.Winner);
            return code;
        });
        return command;
    }
}
