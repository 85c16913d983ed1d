using System.CommandLine;
using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary>The MODEL and DATA arguments, alike for every command that runs a saved model.</summary>
internal sealed class ScoringOptions
{
    private const string StandardInput = "-";

    private readonly Argument<string> model = new("MODEL") { Description = "The model.zip or model.onnx of a run." };

    private readonly Argument<string[]> more = new("MORE")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "Further recordings, as *.edf gives them.",
    };

    private readonly Option<bool> json = new("--json")
    {
        Description = "Print each answer as a line of JSON, as soon as it is known.",
    };

    /// <param name="command">Gets the arguments and options.</param>
    /// <param name="isLive">Whether it also answers samples on standard input.</param>
    public ScoringOptions(Command command, bool isLive)
    {
        command.Arguments.Add(model);
        Data = DataOptions.AddTo(command);
        command.Arguments.Add(more);
        if (isLive)
        {
            Data.Data.Description =
                "A recording, a folder of recordings, a manifest, or - for rows of samples on standard input.";
            command.Options.Add(json);
        }
    }

    public DataOptions Data { get; }

    public static Option<string> AddGallery(Command command)
    {
        var gallery = new Option<string>("--gallery")
        {
            HelpName = "FILE",
            Required = true,
            Description = "The file of enrolled people.",
        };
        command.Options.Add(gallery);
        return gallery;
    }

    /// <summary>Refuses an output that would replace one of the command's inputs.</summary>
    public void Protect(ParseResult parsed, Dataset dataset, string output) =>
        DataOptions.Protect(output, dataset, [parsed.GetRequiredValue(model), .. Paths(parsed)]);

    public EegModel Load(ParseResult parsed) => EegModel.Load(parsed.GetRequiredValue(model));

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    public bool IsLive(ParseResult parsed) => Paths(parsed) is [StandardInput];

    /// <summary>The windows of standard input, each as soon as it is scored.</summary>
    public IEnumerable<WindowPrediction> Listen(
        ParseResult parsed, EegModel loaded, IReadOnlyList<string>? cues = null, double? calibrationSeconds = null)
    {
        Option[] forFiles = [Data.Signal, Data.Labels, Data.Axes];
        if (forFiles.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } unused)
        {
            throw new BadInputException(
                $"{unused.Name} is for files of arrays, and standard input is text. Leave it out.");
        }

        AnswerLine.WarmUp();
        return LiveInput.Windows(loaded, Data.ReadOptions(parsed), cues ?? [], calibrationSeconds);
    }

    /// <summary>The recordings of all the paths as one data set. Its notes are printed.</summary>
    public Dataset Open(ParseResult parsed)
    {
        var paths = Paths(parsed);
        if (paths.Contains(StandardInput))
        {
            throw new BadInputException(paths.Length > 1
                ? "Standard input (-) cannot be mixed with files. Give one or the other."
                : $"eegml {parsed.CommandResult.Command.Name} needs whole recordings. "
                    + "Save the samples to a file, and name that.");
        }

        ProgressBar.Show();
        var dataset = Dataset.Open([.. paths.SelectMany(Expand)], Data.ReadOptions(parsed));
        dataset.Notes.ToList().ForEach(Terminal.Note);
        return dataset;
    }

    /// <summary>
    /// Decides on each recording, and prints a line for each. Returns whether all were accepted. A skipped recording
    /// counts as not accepted.
    /// </summary>
    public bool Decide(ParseResult parsed, Func<Recording, Decision> decide, Func<Decision, string> answer)
    {
        var dataset = Open(parsed);
        var results = dataset.Visit((_, recording) => decide(recording), Data.Skipped(parsed));
        Terminal.Warnings(Remarks.Gather(results.Select(result => (result.Entry.Name, result.Value.Warnings))));
        foreach (var (entry, decision) in results)
        {
            Terminal.Result(WantsJson(parsed)
                ? new AnswerLine { Path = entry.Name }.With(decision).ToJson()
                : $"{entry.Name}: {answer(decision)}. {decision.Reason}");
        }

        return results.Count(result => result.Value.Accepted) == dataset.Entries.Count;
    }

    /// <summary>The shells of Windows leave a pattern such as <c>*.edf</c> to the program.</summary>
    private static IEnumerable<string> Expand(string path)
    {
        var pattern = Path.GetFileName(path);
        var folder = Path.GetDirectoryName(path) ?? "";
        var within = folder.Length == 0 ? "." : folder;
        return pattern.AsSpan().ContainsAny('*', '?') && !Path.Exists(path) && Directory.Exists(within)
            ? Directory.GetFiles(within, pattern).Select(file => Path.Combine(folder, Path.GetFileName(file)))
                .Order(StringComparer.Ordinal).DefaultIfEmpty(path)
            : [path];
    }

    private string[] Paths(ParseResult parsed) => [parsed.GetRequiredValue(Data.Data), .. parsed.GetValue(more) ?? []];
}
