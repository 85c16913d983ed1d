using EegMl.Core;

namespace EegMl.Reports;

/// <summary>
/// A pipeline's text taken apart. It needs no catalog, so a report can name networks without loading them.
/// </summary>
/// <param name="Filter">The preprocessing, with no options where the text names none.</param>
/// <param name="Features">Empty for a network that reads the signal itself.</param>
/// <param name="Learner">The learner, or that network.</param>
internal sealed record WrittenPipeline(WrittenStage Filter, IReadOnlyList<WrittenStage> Features, WrittenStage Learner)
{
    private const string FilterName = "filter";

    public IEnumerable<WrittenStage> Stages => [Filter, .. Features, Learner];

    public static WrittenPipeline Parse(string text)
    {
        var stages = StageText.Split(text, '>').SelectMany(step => StageText.Split(step, '+'))
            .Select(WrittenStage.Parse)
            .ToLookup(stage => stage.Name == FilterName);
        return new WrittenPipeline(
            stages[true].FirstOrDefault() ?? WrittenStage.Parse(FilterName),
            [.. stages[false].SkipLast(1)],
            stages[false].LastOrDefault() ?? WrittenStage.Parse(text));
    }
}

/// <summary>A stage's name, and the options that its text gives.</summary>
internal sealed record WrittenStage(string Name, ILookup<string, string> Options)
{
    /// <summary>An option's value, or null where it is not written.</summary>
    public string? this[string option] => Options[option].FirstOrDefault();

    public static WrittenStage Parse(string text)
    {
        var parts = text.Split('(', 2, StringSplitOptions.TrimEntries);
        var options = StageText.Split(parts is [_, [.. var inside, ')']] ? inside : "", ',')
            .Select(option => option.Split('=', 2, StringSplitOptions.TrimEntries));
        return new WrittenStage(parts[0], options.ToLookup(option => option[0], option => option[^1]));
    }
}
