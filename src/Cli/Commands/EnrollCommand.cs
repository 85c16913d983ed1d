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
        var options = new ScoringOptions(command, isLive: false);
        var path = ScoringOptions.AddGallery(command);
        var subject = new Option<string?>("--subject")
        {
            HelpName = "ID",
            Description = "Who this is, or whom to pick from data of several people. Default: everyone in DATA.",
        };
        var force = new Option<bool>("--force")
        {
            Description =
                "Also enrol a recording that fails against that person's template, or matches someone else's.",
        };
        command.Options.Add(subject);
        command.Options.Add(force);
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            var gallery = Gallery.Open(parsed.GetRequiredValue(path), model);
            var dataset = options.Open(parsed);
            var id = parsed.GetValue(subject);
            var skipped = options.Data.Skipped(parsed);
            var learnt = dataset.Visit(
                (entry, recording) => gallery.Learn(id ?? entry.Labels["subject"], recording),
                skipped,
                Choose(dataset, id));
            var people = gallery.Store([.. learnt.Select(item => item.Value)], parsed.GetValue(force), skipped);
            if (people.Count == 0)
            {
                throw new BadInputException(
                    $"None of the recordings of {dataset.Path} was enrolled. Check whose they are.");
            }

            Terminal.Warnings(Remarks.Gather(learnt.Select(item => (item.Entry.Name, item.Value.Warnings))));
            Terminal.Warnings(
                people.SelectMany(person => person.Warnings).Except(learnt.SelectMany(item => item.Value.Warnings)));
            foreach (var person in people)
            {
                var recordings = person.Recordings == 1 ? "1 recording" : $"{person.Recordings} recordings";
                Terminal.Result($"{person.Subject}: enrolled from {person.Windows} windows of {recordings}");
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
            : throw new BadInputException(
                $"{dataset.Path} holds {named.Count} people, and {subject} is not one of them. "
                + Spelling.Hint(subject, named));
    }
}
