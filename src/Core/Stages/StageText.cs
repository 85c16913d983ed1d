using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace EegMl.Core;

/// <summary>Writes and reads stages as <c>name(option=value, …)</c>.</summary>
internal static class StageText
{
    // A search writes thousands of stages for each trial that it proposes, so each type is reflected on once.
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = [];
    private static readonly ConcurrentDictionary<Type, (string Key, string Text)[]> Defaults = [];

    /// <summary>
    /// The name with the options that differ from their defaults, or with <paramref name="all"/> of them.
    /// </summary>
    public static string Format(Stage stage, bool all = false)
    {
        var options = Options(stage).Zip(Defaults.GetOrAdd(stage.GetType(), DefaultsOf))
            .Select(pair => (Usual: pair.Second, Text: OptionText.Format(pair.First.GetValue(stage))))
            .Where(option => all || option.Text != option.Usual.Text)
            .Select(option => $"{option.Usual.Key}={option.Text}")
            .ToList();
        return options.Count == 0 ? stage.Name : $"{stage.Name}({string.Join(", ", options)})";
    }

    /// <summary>Reads one of the <paramref name="known"/> stages, and tells which properties the text sets.</summary>
    public static (T Stage, IReadOnlySet<string> Given) Parse<T>(string text, IEnumerable<T> known, string kind)
        where T : Stage
    {
        text = text.Trim();
        var open = text.IndexOf('(', StringComparison.Ordinal);
        var name = open < 0 ? text : text[..open].Trim();
        var stage = known.FirstOrDefault(candidate => Spelling.Same(candidate.Name, name))
            ?? throw new BadInputException(
                $"There is no {kind} called '{name}'. "
                + Spelling.Hint(name, known.Select(candidate => candidate.Name)));
        if (open >= 0 && !text.EndsWith(')'))
        {
            throw new BadInputException($"'{text}' lacks its closing bracket.");
        }

        var given = new HashSet<string>();
        foreach (var setting in open < 0 ? [] : Split(text[(open + 1)..^1], ','))
        {
            var parts = setting.Split('=', 2, StringSplitOptions.TrimEntries);
            var option = Options(stage).FirstOrDefault(candidate => Spelling.Same(candidate.Name, parts[0]))
                ?? throw new BadInputException(
                    $"{stage.Name} has no option '{parts[0]}'. "
                    + Spelling.Hint(parts[0], Options(stage).Select(own => Key(own.Name))));
            var value = parts.Length == 2
                ? parts[1]
                : throw new BadInputException($"{stage.Name}: write {Key(option.Name)}=VALUE.");
            var parsed = OptionText.Parse(value, option.PropertyType, $"{stage.Name}: {Key(option.Name)}");
            if (parsed is null && new NullabilityInfoContext().Create(option).WriteState == NullabilityState.NotNull)
            {
                throw new BadInputException(
                    $"{stage.Name}: {Key(option.Name)} cannot be none. Give a value, or leave it out.");
            }

            stage = With(stage, option.Name, parsed);
            if (!given.Add(option.Name))
            {
                throw new BadInputException($"{stage.Name}: {Key(option.Name)} is given twice. Keep one.");
            }
        }

        return (stage, given);
    }

    /// <summary>A copy of the stage with one property changed.</summary>
    public static T With<T>(T stage, string property, object? value)
        where T : Stage
    {
        var copy = stage with { };
        Option(stage, property).SetValue(copy, value);
        return copy;
    }

    public static object? Get(Stage stage, string property) => Option(stage, property).GetValue(stage);

    /// <summary>Splits at separators outside brackets and double quotes, trims, and drops empty parts.</summary>
    public static IReadOnlyList<string> Split(string text, char separator)
    {
        var parts = new List<string>();
        var depth = 0;
        var quoted = false;
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            quoted ^= text[i] == '"';
            depth += quoted ? 0 : text[i] is '(' or '[' ? 1 : text[i] is ')' or ']' ? -1 : 0;
            if (text[i] == separator && depth == 0 && !quoted)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
        }

        return [.. parts.Append(text[start..].Trim()).Where(part => part.Length > 0)];
    }

    /// <summary>A property's or enum member's name as users write it: <c>low-hz</c>.</summary>
    public static string Key(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    public static IEnumerable<PropertyInfo> Options(Stage stage) => Properties.GetOrAdd(stage.GetType(), type =>
    [
        .. type.GetProperties().Where(property => property.SetMethod is { IsPublic: true })
            .OrderBy(property => property.Name, StringComparer.Ordinal),
    ]);

    private static PropertyInfo Option(Stage stage, string property) =>
        Options(stage).Single(option => option.Name == property);

    private static (string Key, string Text)[] DefaultsOf(Type type)
    {
        var usual = (Stage)Activator.CreateInstance(type)!;
        return [.. Options(usual).Select(option => (Key(option.Name), OptionText.Format(option.GetValue(usual))))];
    }
}
