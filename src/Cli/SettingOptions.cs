using System.CommandLine;
using EegMl.AutoML;

namespace EegMl.Cli;

/// <summary>
/// The settings of an experiment as options of a command, over those of an experiment file or of the run being resumed.
/// </summary>
internal sealed class SettingOptions
{
    private readonly Argument<string?> data = new("DATA")
    {
        Description = "A recording, a folder, a manifest or an experiment file (.yaml).",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Dictionary<SettingKey, Option> options = [];

    /// <summary>Adds DATA and the options that <paramref name="include"/> accepts by name.</summary>
    public SettingOptions(Command command, Func<string, bool>? include = null)
    {
        command.Arguments.Add(data);
        foreach (var key in SettingKeys.All.Where(key => include?.Invoke(key.Name) != false))
        {
            Option option = key.Type == typeof(bool) ? new Option<bool>($"--{key.Name}")
                : key.IsList || key.IsSelection ? new Option<string[]>($"--{key.Name}") { HelpName = key.Value }
                : new Option<string>($"--{key.Name}") { HelpName = key.Value };
            option.Description = key.Help;
            options[key] = option;
            command.Options.Add(option);
        }
    }

    public Option this[string name] => options.Single(entry => entry.Key.Name == name).Value;

    public ExperimentSettings Read(ParseResult parsed)
    {
        var path = parsed.GetValue(data);
        if (path is not null)
        {
            var stored = ExperimentFile.IsOne(path)
                ? ExperimentSettings.Load(path)
                : new ExperimentSettings { Data = path };
            return Override(stored, parsed);
        }

        var typed = Override(new ExperimentSettings(), parsed);
        return typed is { Resume: true, Out: { } folder }
            ? Override(new StudyFolder(folder).ReadResumable(), parsed)
            : typed;
    }

    private ExperimentSettings Override(ExperimentSettings settings, ParseResult parsed)
    {
        foreach (var (key, option) in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                var text = given.Tokens.Count == 0
                    ? "true"
                    : string.Join(key.IsSelection ? ';' : ',', given.Tokens.Select(token => token.Value));
                var factors = Factor.Without(settings.Factors, key);
                settings = key.Set(settings, text, option.Name) with { Factors = factors };
            }
        }

        // A way of splitting that is typed replaces the file's, instead of contradicting it.
        bool Typed(string name) =>
            options.Any(entry => entry.Key.Name == name && parsed.GetResult(entry.Value) is { Implicit: false });
        return (Typed("test"), Typed("split") || Typed("folds")) switch
        {
            (true, false) => settings with { Split = SplitKind.Auto, Folds = 1 },
            (false, true) => settings with { Test = null },
            _ => settings,
        };
    }
}
