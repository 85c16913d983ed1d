using System.CommandLine;
using EegMl.Scoring;

namespace EegMl.Cli;

/// <summary><c>eegml gallery</c>: lists and removes enrolled people. Deleting someone's data needs no model.</summary>
internal static class GalleryCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The file of enrolled people." };
        var remove =
            new Option<string?>("--remove") { HelpName = "ID", Description = "Delete this person's template." };
        var command = CommandHelp.Create(
            "gallery", "List the people of a gallery, or remove one.", "people.gallery --remove S095", file, remove);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            if (parsed.GetValue(remove) is { } subject)
            {
                Gallery.Remove(path, subject);
                Terminal.Result($"{subject}: removed");
                return;
            }

            Terminal.Table(["subject", "recordings", "windows"], Gallery.List(path)
                .Select(person => new[] { person.Subject, $"{person.Recordings}", $"{person.Windows}" }));
        });
        return command;
    }
}
