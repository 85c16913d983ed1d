using System.CommandLine;
using EegMl.AutoML;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary>The DATA argument and the options for reading it, alike for every command.</summary>
internal sealed class DataOptions
{
    public Argument<string> Data { get; private init; } =
        new("DATA") { Description = "A recording, a folder of recordings, or a manifest." };

    public Option<double?> Rate { get; } =
        new("--rate") { HelpName = "HZ", Description = "The sampling rate of files that state none." };

    public Option<string?> Unit { get; } = new("--unit")
    {
        HelpName = "V|mV|uV|nV",
        Description = "The unit of the stored EEG, in place of what the files say.",
    };

    public Option<string?> Signal { get; } = Setting("signal");

    public Option<string?> Labels { get; } = Setting("labels");

    public Option<string?> Axes { get; } = Setting("axes");

    public Option<string?> ChannelNames { get; } = Setting("channel-names");

    public Option<bool> SkipBad { get; } =
        new("--skip-bad") { Description = "Leave out files that cannot be read, and list them." };

    /// <summary>Adds them to the command, after the arguments that it has so far.</summary>
    public static DataOptions AddTo(Command command, Argument<string>? argument = null)
    {
        var data = argument is null ? new DataOptions() : new DataOptions { Data = argument };
        command.Arguments.Add(data.Data);
        command.Options.Add(data.Rate);
        command.Options.Add(data.Unit);
        command.Options.Add(data.Signal);
        command.Options.Add(data.Labels);
        command.Options.Add(data.Axes);
        command.Options.Add(data.ChannelNames);
        command.Options.Add(data.SkipBad);
        return data;
    }

    /// <summary>
    /// Refuses an output that would replace a file of the data set, or one of the <paramref name="others"/>.
    /// </summary>
    public static void Protect(string output, Dataset dataset, params string[] others)
    {
        var recordings = dataset.Entries.Select(entry => entry.Path);
        string[] inputs = [.. recordings, dataset.Path, Path.Combine(dataset.Path, "manifest.csv"), .. others];
        if (inputs.Select(Path.GetFullPath).Contains(Path.GetFullPath(output)))
        {
            throw new BadInputException($"{output} is an input of this command. Give --out another file.");
        }
    }

    public ReadOptions ReadOptions(ParseResult parsed) => new ReadOptions
    {
        RateHz = parsed.GetValue(Rate),
        Unit = parsed.GetValue(Unit),
        Signal = parsed.GetValue(Signal),
        Labels = parsed.GetValue(Labels),
        Axes = Signals.ReadOptions.ParseAxes(Items(parsed.GetValue(Axes))),
        ChannelNames = Items(parsed.GetValue(ChannelNames)),
    }.InPieces();

    /// <summary>Opens the data, and prints its notes.</summary>
    public Dataset Open(ParseResult parsed)
    {
        var dataset = Dataset.Open(parsed.GetRequiredValue(Data), ReadOptions(parsed));
        foreach (var note in dataset.Notes)
        {
            Terminal.Note(note);
        }

        return dataset;
    }

    /// <summary>With <c>--skip-bad</c>, what warns of each skipped file. Null makes a bad file an error.</summary>
    public Action<string>? Skipped(ParseResult parsed) => parsed.GetValue(SkipBad) ? Terminal.Warning : null;

    /// <summary>An option with the help that it has in a run.</summary>
    private static Option<string?> Setting(string name)
    {
        var key = SettingKeys.Find(name, nameof(DataOptions));
        return new($"--{name}") { HelpName = key.Value, Description = key.Help };
    }

    public static string[] Items(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
