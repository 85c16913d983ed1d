using System.CommandLine;
using System.Globalization;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Cli;

internal static class DownloadCommand
{
    private const int Connections = 4;

    public static Command Create()
    {
        var name = new Argument<string>("DATASET")
        {
            Description = "eegmmidb: PhysioNet's EEG Motor Movement/Imagery Dataset.",
        };
        var subjects = new Option<string>("--subjects")
        {
            HelpName = "LIST",
            Description = "Such as 1-10,42.",
            DefaultValueFactory = _ => $"1-{Eegmmidb.Subjects}",
        };
        var runs = new Option<string>("--runs")
        {
            HelpName = "LIST",
            Description = "1 is eyes open, 2 eyes closed, 4,8,12 the imagined left or right fist; 1-14 is all.",
            DefaultValueFactory = _ => "1,2",
        };
        var cache = new Option<string?>("--cache", "--out")
        {
            HelpName = "DIR",
            Description = "The folder for the files. By default eegml/eegmmidb in your cache folder.",
        };
        var address = new Option<string>("--base-url")
        {
            HelpName = "URL",
            Description = "The data set's root, or a mirror's.",
            DefaultValueFactory = _ => EegmmidbDownload.Address,
        };
        var command = CommandHelp.Create(
            "download", "Fetch a public data set, and print its folder.",
            "eegmmidb --subjects 1-10 --runs 1,2", name, subjects, runs, cache, address);
        command.SetAction(parsed =>
        {
            var typed = parsed.GetRequiredValue(name);
            if (!Spelling.Same(typed, "eegmmidb"))
            {
                throw new BadInputException($"There is no data set '{typed}'. {Spelling.Hint(typed, ["eegmmidb"])}");
            }

            var people = Numbers(subjects.Name, parsed.GetRequiredValue(subjects), Eegmmidb.Subjects);
            var chosen = Numbers(runs.Name, parsed.GetRequiredValue(runs), Eegmmidb.Runs);
            var folder = parsed.GetValue(cache) is [_, ..] given ? given : CacheFolder.Of("eegmmidb");
            var root = Root(parsed.GetRequiredValue(address));
            using var mirror = new Mirror(root, folder) { Retrying = Terminal.Warning };
            using var connections = Workers.Use(Connections, Workers.Cancellation);
            var fetched = EegmmidbDownload.Run(mirror, people, chosen, Terminal.Note);
            Terminal.Note(
                $"{fetched} fetched, {(people.Length * chosen.Length) - fetched} already here; "
                + "all match their checksums.");
            Terminal.Note(
                "The data are under ODC-By 1.0. Credit Schalk et al. 2004, and Goldberger et al. 2000 for PhysioNet.");
            Terminal.Result(folder);
        });
        return command;
    }

    private static Uri Root(string text) =>
        Uri.TryCreate($"{text.TrimEnd('/')}/", UriKind.Absolute, out var root) && root.Scheme is "http" or "https"
            ? root
            : throw new BadInputException($"--base-url {text} is not a web address. Begin it with https://.");

    /// <summary>Reads <c>1-3,7</c>, and also <c>S001-S003</c> and <c>R04</c>.</summary>
    private static int[] Numbers(string option, string list, int most) => [.. list.Split(',').SelectMany(range =>
    {
        var ends = Array.ConvertAll(range.Split('-', StringSplitOptions.TrimEntries), NumberOrZero);
        return ends.Length <= 2 && ends[0] >= 1 && ends[0] <= ends[^1] && ends[^1] <= most
            ? Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
            : throw new BadInputException(
                $"{option} cannot take '{range}'. Give numbers or ranges from 1 to {most}, such as 1-3,7.");
    }).Distinct().Order()];

    private static int NumberOrZero(string text) =>
        int.TryParse(text.TrimStart('S', 's', 'R', 'r'), NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : 0;
}
