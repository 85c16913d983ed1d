using EegMl.Core;
using YamlDotNet.RepresentationModel;

namespace EegMl.AutoML;

/// <summary>One value of a factor.</summary>
internal sealed record Level(string Name, IReadOnlyList<Change> Changes);

/// <summary>
/// What a study varies: an entry under <c>vary</c>. With no <paramref name="Levels"/>, it takes each value of the
/// column that it names.
/// </summary>
internal sealed record Factor(string Name, IReadOnlyList<Level>? Levels, string Place)
{
    private static readonly string[] WholeStudy = ["out", "resume", "overwrite", "executor", "memory"];

    public static IReadOnlyList<Factor> Parse(YamlNode vary, string path) =>
        vary is YamlMappingNode { Children.Count: > 0 } factors
            ? [.. factors.Select(entry => Parse(entry.Key.ToString(), entry.Value, path))]
            : throw new BadInputException(
                $"{ExperimentFile.Place(path, vary)}: vary needs factors under it, such as 'window: [1, 2, 4]'.");

    /// <summary>
    /// The factors without a key that the command line has fixed. One that then changes nothing is dropped.
    /// </summary>
    public static IReadOnlyList<Factor> Without(IReadOnlyList<Factor> factors, SettingKey key)
    {
        var freed = factors.Select(factor => factor with { Levels = factor.Levels?.Select(Free).ToList() });
        return key.IsSelection
            ? factors
            : [.. freed.Where(factor => factor.Levels?.Any(level => level.Changes.Count > 0) != false)];

        Level Free(Level level) => level with { Changes = [.. level.Changes.Where(change => change.Key != key)] };
    }

    private static Factor Parse(string name, YamlNode levels, string path)
    {
        var place = ExperimentFile.Place(path, levels);
        var factor = new Factor(name, levels switch
        {
            YamlScalarNode { Value: "each" } => null,
            YamlSequenceNode { Children.Count: > 0 } values =>
                [.. values.Select(value => new Level(Describe(value), [Read(name, value, path)]))],
            YamlMappingNode { Children.Count: > 0 } named =>
                [.. named.Select(level => new Level(level.Key.ToString(), level.Value is YamlMappingNode keys
                    ? [.. keys.Select(entry => Read(entry.Key.ToString(), entry.Value, path))]
                    : [Read(name, level.Value, path)]))],
            _ => throw new BadInputException(
                $"{place}: {name} needs a list of values, "
                + "named levels such as 'short: {window: 1}', or the word each."),
        }, place);
        return factor.Levels?.CountBy(level => level.Name).FirstOrDefault(level => level.Value > 1).Key is { } twice
            ? throw new BadInputException($"{place}: {name} has the level {twice} twice. Remove one.")
            : factor;
    }

    private static Change Read(string key, YamlNode value, string path)
    {
        var place = ExperimentFile.Place(path, value);
        var change = new Change(SettingKeys.Find(key, place), value, place);
        if (WholeStudy.Contains(change.Key.Name))
        {
            throw new BadInputException(
                $"{place}: {change.Key.Name} holds for the whole study, and cannot be varied. Move it out of vary.");
        }

        var data = change.Apply(new ExperimentSettings()).Data;
        return data is null ? change : change with { Value = new YamlScalarNode(ExperimentFile.Beside(path, data)) };
    }

    private static string Describe(YamlNode value) => value switch
    {
        YamlSequenceNode items => string.Join(", ", items.Select(Describe)),
        YamlMappingNode entries => string.Join("; ", entries.Select(entry => $"{entry.Key}={Describe(entry.Value)}")),
        _ => value.ToString(),
    };
}
