using EegMl.AutoML;
using EegMl.Features;

namespace EegMl.Reports;

/// <summary>Short names for pipelines, such as "8–30 Hz covariance with LDA".</summary>
internal static class PipelineNames
{
    private const int MostNamedFeatures = 3;
    private const int MostDifferences = 3;

    public static string Of(Trial trial) => trial.Members.Count > 1 ? trial.Pipeline : Of(trial.Pipeline);

    public static string Of(string pipeline)
    {
        var written = WrittenPipeline.Parse(pipeline);
        var learner = Glossary.Of(written.Learner.Name).Short;
        var features = written.Features.Select(Feature).Distinct().ToList();
        var joined = features.Count > MostNamedFeatures
            ? $"{features[0]} + {features.Count - 1} more features"
            : string.Join(" + ", features);
        return Band(written.Filter) + (features.Count == 0 ? $"{learner} network" : $"{joined} with {learner}");
    }

    /// <summary>A name for each trial. Those that would share one also get the options in which they differ.</summary>
    public static IReadOnlyList<string> Of(IReadOnlyList<Trial> trials)
    {
        var namesakes = trials.ToLookup(Of, trial => Details(trial.Pipeline));
        return [.. trials.Select(trial => Of(trial) + Differences(Details(trial.Pipeline), [.. namesakes[Of(trial)]]))];
    }

    /// <summary>The text that <c>--pipelines</c> takes: a line for each member of an ensemble.</summary>
    public static string Exact(Trial trial) =>
        trial.Members.Count > 1 ? string.Join('\n', trial.Members.Select(member => member.Pipeline)) : trial.Pipeline;

    /// <summary>The trials that an ensemble pools.</summary>
    public static IReadOnlyList<Trial> Members(Trial ensemble, IReadOnlyList<Trial> trials) =>
    [
        .. ensemble.Members.Select(member =>
            trials.FirstOrDefault(trial => trial.Members is [var only] && only.Pipeline == member.Pipeline)
            ?? ensemble with { Pipeline = member.Pipeline, Members = [member] }),
    ];

    private static string Feature(WrittenStage stage)
    {
        var kind = stage["form"] is { } form and not "broadband" ? $"{form} "
            : stage["relative"] == "true" ? "relative "
            : "";
        return kind + Glossary.Of(stage.Name).Short;
    }

    private static string Band(WrittenStage filter) => (filter["low-hz"], filter["high-hz"]) switch
    {
        (null or "none", null or "none") => "",
        (var low, null or "none") => $"over {low} Hz ",
        ("none", var high) => $"under {high} Hz ",
        (null, var high) => FormattableString.Invariant($"{new Preprocessing().LowHz}–{high} Hz "),
        var (low, high) => $"{low}–{high} Hz ",
    };

    /// <summary>Each feature and each written option of a pipeline, in words.</summary>
    private static List<string> Details(string pipeline)
    {
        var written = WrittenPipeline.Parse(pipeline);
        var options = from stage in written.Stages.Reverse()
                      from option in stage.Options
                      select Option(stage, option.Key, option.First());
        return [.. written.Features.Select(Feature), .. options];

        // Features and learners both have a shrinkage, so a feature's options carry its name.
        string Option(WrittenStage stage, string key, string value)
        {
            var owner = written.Features.Contains(stage) ? $"{Glossary.Of(stage.Name).Short} " : "";
            return owner + value switch { "true" => key, "false" => $"no {key}", _ => $"{key} {value}" };
        }
    }

    /// <summary>
    /// A few of a pipeline's details, the rarest first, that together tell it from the others with the same short name.
    /// </summary>
    private static string Differences(List<string> own, List<List<string>> namesakes)
    {
        var rivals = namesakes.FindAll(other => !other.SequenceEqual(own));
        var chosen = new List<string>();
        foreach (var detail in own.OrderBy(detail => namesakes.Count(other => other.Contains(detail))))
        {
            if (chosen.Count < MostDifferences && rivals.RemoveAll(rival => !rival.Contains(detail)) > 0)
            {
                chosen.Add(detail);
            }
        }

        // A rival that is left has all of these details and more, so one that it alone has tells them apart.
        if (rivals.SelectMany(rival => rival.Except(own)).FirstOrDefault() is { } lacking && chosen.Count > 0)
        {
            chosen.Add($"without {lacking}");
        }

        return chosen.Count == 0 ? "" : $" ({string.Join(", ", chosen)})";
    }
}
