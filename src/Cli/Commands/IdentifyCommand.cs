using System.CommandLine;
using EegMl.Scoring;

namespace EegMl.Cli;

/// <summary><c>eegml identify</c>: finds whose recording this is among the people of a gallery.</summary>
internal static class IdentifyCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "identify",
            "Say which enrolled person each recording is of, or that it is nobody enrolled.",
            "runs/id/model.zip unknown.edf --gallery people.gallery");
        var (options, path) = (new ScoringOptions(command), ScoringOptions.AddGallery(command));
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            var gallery = Gallery.Open(parsed.GetRequiredValue(path), model);

            // A missing gallery is no recording's fault, so it is refused before any is read.
            gallery.Read();
            options.Decide(parsed, recording => gallery.Identify(recording), decision => decision.Subject ?? "nobody enrolled");
        });
        return command;
    }
}
