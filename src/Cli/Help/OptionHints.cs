using System.CommandLine;
using EegMl.Core;

namespace EegMl.Cli;

/// <summary>What to say of an option that a command does not have.</summary>
internal static class OptionHints
{
    /// <summary>The fewest typed letters that are matched as the start of a name. Fewer fit too many.</summary>
    private const int LeastPrefix = 3;

    /// <summary>What other tools call our options.</summary>
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["o"] = "out",
        ["label"] = "target",
        ["class"] = "target",
        ["sfreq"] = "rate",
        ["fs"] = "rate",
        ["srate"] = "rate",
        ["sampling-rate"] = "rate",
        ["epoch"] = "window",
        ["tmin"] = "offset",
        ["stride"] = "step",
        ["overlap"] = "step",
        ["picks"] = "channels",
        ["electrodes"] = "channels",
        ["cv"] = "folds",
        ["model"] = "learners",
        ["classifier"] = "learners",
        ["timeout"] = "time",
        ["force"] = "overwrite",
        ["n-jobs"] = "threads",
    };

    public static string For(string typed, Command command)
    {
        var name = typed.TrimStart('-');
        var others = command.Parents.OfType<Command>().DefaultIfEmpty(command).SelectMany(root => root.Subcommands)
            .Where(other => other != command && Names(other).Contains(name))
            .Select(other => other.Name)
            .ToList();
        if (others.Count > 0 && !Names(command).Contains(name))
        {
            var here = command is RootCommand ? "eegml" : $"eegml {command.Name}";
            return $"{here} has no option {typed}. It belongs to {Spelling.List(others)}.";
        }

        return Nearest(name, Names(command)) is { } nearest
            ? $"There is no option {typed}. Did you mean --{nearest}?"
            : $"There is no option {typed}.";
    }

    // Without their dashes, which would count as letters that match.
    private static List<string> Names(Command command) =>
        [.. command.Options.Where(option => !option.Hidden).Select(option => option.Name.TrimStart('-')), "help"];

    private static string? Nearest(string typed, List<string> names) =>
        names.Find(name => name == Synonyms.GetValueOrDefault(typed))
        ?? Spelling.Nearest(typed, names)
        ?? names.Find(name => typed.Length >= LeastPrefix && (Begins(name, typed) || Begins(typed, name)));

    private static bool Begins(string text, string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
