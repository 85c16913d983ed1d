using System.CommandLine;

namespace EegMl.Cli;

internal static class ElectrodesCommand
{
    public static Command Create()
    {
        var count = new Option<int>("--count")
        {
            HelpName = "N",
            Description = "The most electrodes in a set.",
            DefaultValueFactory = _ => 4,
        };
        var beside = new Option<string[]>("--beside")
        {
            HelpName = "LIST|PRESET",
            Description = "Test this set too, with the same pipeline. May be given several times.",
        };
        var command = CommandHelp.Create(
            "electrodes", "Find the best few electrodes, and test each count.", "study.csv --count 4", count, beside);
        var options = new SettingOptions(
            command, name => name is not ("features" or "learners" or "filter" or "folds" or "trials"));
        options["out"].Description =
            "The folder to write, with a run for each set. Default: runs/electrodes, or the next free name.";
        options["channels"].Description = "The electrodes to choose from. Default: all EEG channels.";
        options["pipelines"].Description =
            "The one pipeline that judges each set. Default: covariance(form=time-delay) > lda.";
        command.SetAction(parsed =>
        {
            var settings = Runs.WithFolder(options.Read(parsed), "electrodes");
            using var interrupt = new Interrupt();
            var study = ProgressDisplay.Show(settings.TimeLimit, progress =>
                Runs.Prepare(settings)
                    .FindElectrodes(parsed.GetValue(count), parsed.GetValue(beside), progress, interrupt.Token));
            return StudyText.Finish(study, settings);
        });
        return command;
    }
}
