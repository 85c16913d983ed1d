using System.CommandLine;
using EegMl.Scoring;

namespace EegMl.Cli;

/// <summary><c>eegml verify</c>: accepts or rejects a claim of identity.</summary>
internal static class VerifyCommand
{
    public static Command Create()
    {
        var command = new Command(
            "verify",
            "Check that recordings are of an enrolled person. The exit code is 0 only if every one is accepted, and 1 for a rejection.\n\n"
            + "Example: eegml verify runs/id/model.zip S095R02.edf --gallery people.gallery --subject S095");
        var (options, path) = (new ScoringOptions(command), ScoringOptions.AddGallery(command));
        var subject = new Option<string>("--subject") { HelpName = "ID", Required = true, Description = "Who the person claims to be." };
        command.Options.Add(subject);
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            var (gallery, id) = (Gallery.Open(parsed.GetRequiredValue(path), model), parsed.GetRequiredValue(subject));
            gallery.Find(id);
            var decisions = options.Decide(parsed, recording => gallery.Verify(id, recording), decision =>
                $"{(decision.Accepted ? "accepted" : "rejected")} as {id}");
            return decisions.All(decision => decision.Accepted) ? ExitCodes.Done : ExitCodes.Rejected;
        });
        return command;
    }
}
