using System.CommandLine;
using EegMl.Scoring;

namespace EegMl.Cli;

/// <summary><c>eegml verify</c>: accepts or rejects a claim of identity.</summary>
internal static class VerifyCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "verify",
            "Check that recordings are of an enrolled person. The exit code is 0 only if every one is accepted, and 1 for a rejection.",
            "runs/id/model.zip S095R02.edf --gallery people.gallery --subject S095");
        var (options, path) = (new ScoringOptions(command), ScoringOptions.AddGallery(command));
        var subject = new Option<string>("--subject") { HelpName = "ID", Required = true, Description = "Who the person claims to be." };
        command.Options.Add(subject);
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            var (gallery, id) = (Gallery.Open(parsed.GetRequiredValue(path), model), parsed.GetRequiredValue(subject));

            // An unknown ID is no recording's fault, so it is refused before any is read.
            gallery.Find(id);
            var allAccepted = options.Decide(
                parsed, recording => gallery.Verify(id, recording), decision => $"{(decision.Accepted ? "accepted" : "rejected")} as {id}");
            return allAccepted ? ExitCodes.Done : ExitCodes.Rejected;
        });
        return command;
    }
}
