using System.CommandLine;
using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary><c>eegml enroll</c>: adds people, or more of their recordings, to a gallery.</summary>
internal static class EnrollCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "enroll",
            "Add people to a gallery, or more recordings to those in it, without retraining.",
            "runs/id/model.zip S095R01.edf --gallery people.gallery --subject S095");
        var (options, path) = (new ScoringOptions(command), ScoringOptions.AddGallery(command));
        var subject = new Option<string?>("--subject")
        {
            HelpName = "ID",
            Description = "Who this is, or whom to pick from data of several people. Default: everyone in DATA.",
        };
        command.Options.Add(subject);
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            var gallery = Gallery.Open(parsed.GetRequiredValue(path), model);
            var (dataset, id) = (options.Data.Open(parsed), parsed.GetValue(subject));
            var learnt = dataset.Visit(
                (entry, recording) => gallery.Learn(id ?? entry.Labels["subject"], recording), options.Data.Skipped(parsed), Choose(dataset, id));
            foreach (var person in gallery.Store([.. learnt.Select(item => item.Value)]))
            {
                Terminal.Warnings(person.Warnings);
                Terminal.Result(
                    $"{person.Subject}: enrolled from {person.Windows} windows of {person.Recordings} recording{(person.Recordings == 1 ? "" : "s")}");
            }
        });
        return command;
    }

    /// <summary>Recordings that are known to be of different people never go into one template.</summary>
    private static IReadOnlyList<RecordingEntry> Choose(Dataset dataset, string? subject)
    {
        var people = dataset.Entries.ToLookup(entry => entry.Labels.GetValueOrDefault("subject"));
        if (subject is null)
        {
            return people[null].FirstOrDefault() is { } nameless
                ? throw new BadInputException($"Nothing says whose recording {nameless.Name} is. Give --subject ID.")
                : dataset.Entries;
        }

        var named = people.Select(person => person.Key).OfType<string>().ToList();
        if (named.Count <= 1)
        {
            return dataset.Entries;
        }

        return people.Contains(subject)
            ? [.. people[subject]]
            : throw new BadInputException($"{dataset.Path} holds {named.Count} people, and {subject} is not one of them. {Spelling.Hint(subject, named)}");
    }
}
