using System.CommandLine;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary>The MODEL and DATA arguments, alike for every command that runs a saved model.</summary>
internal sealed class ScoringOptions
{
    private readonly Argument<string> model = new("MODEL") { Description = "The model.zip or model.onnx of a run." };

    public ScoringOptions(Command command)
    {
        command.Arguments.Add(model);
        Data = DataOptions.AddTo(command);
    }

    public DataOptions Data { get; }

    public static Option<string> AddGallery(Command command)
    {
        var gallery = new Option<string>("--gallery") { HelpName = "FILE", Required = true, Description = "The file of enrolled people." };
        command.Options.Add(gallery);
        return gallery;
    }

    /// <summary>Refuses an output that would replace one of the command's inputs.</summary>
    public void Protect(ParseResult parsed, Dataset dataset, string output) => DataOptions.Protect(output, dataset, parsed.GetRequiredValue(model));

    public EegModel Load(ParseResult parsed) => EegModel.Load(parsed.GetRequiredValue(model));

    /// <summary>Decides on each recording, and prints a line for each. Tells whether all were accepted, which one that was skipped is not.</summary>
    public bool Decide(ParseResult parsed, Func<Recording, Decision> decide, Func<Decision, string> answer)
    {
        var dataset = Data.Open(parsed);
        var results = dataset.Visit((_, recording) => decide(recording), Data.Skipped(parsed));
        Terminal.Warnings(results.SelectMany(result => result.Value.Warnings).Distinct());
        foreach (var (entry, decision) in results)
        {
            Terminal.Result($"{entry.Name}: {answer(decision)}. {decision.Reason}");
        }

        return results.Count(result => result.Value.Accepted) == dataset.Entries.Count;
    }
}
