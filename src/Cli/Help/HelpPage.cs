using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace EegMl.Cli;

/// <summary>The help of a command, with its options in groups. The parser's own lists them flat.</summary>
internal sealed class HelpPage : SynchronousCommandLineAction
{
    /// <summary>Where descriptions start. A longer name has a line to itself.</summary>
    private const int DescriptionColumn = 26;

    public override bool ClearsParseErrors => true;

    public static void Install(RootCommand root) => root.Options.OfType<HelpOption>().Single().Action = new HelpPage();

    public override int Invoke(ParseResult parseResult)
    {
        var command = parseResult.CommandResult.Command;
        Terminal.Paragraph(Purpose(command));
        Terminal.Result();
        Terminal.Paragraph(Synopsis(command), "Usage: ");

        // An example stays on one line, so that it can be pasted.
        foreach (var example in (command.Description ?? "").Split('\n').Skip(1))
        {
            Terminal.Result(example);
        }

        List("Arguments", command.Arguments.Select(argument => (argument.Name, argument.Description ?? "")));
        List("Commands", command.Subcommands.Where(own => !own.Hidden).Select(own => (own.Name, Purpose(own))));
        foreach (var group in OptionGroups.Of(command))
        {
            List(group.Key, group.Select(option => (Label(option), Describe(option))));
        }

        return ExitCodes.Done;
    }

    private static string Purpose(Command command) => (command.Description ?? "").Split('\n')[0];

    private static string Synopsis(Command command)
    {
        if (command is RootCommand)
        {
            return "eegml COMMAND [options]. For a command's options: eegml COMMAND --help";
        }

        var arguments = command.Arguments
            .Select(argument => argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name);
        var required = command.Options.Where(option => option.Required).Select(Label);
        string[] optional = command.Options.Any(option => !option.Required) ? ["[options]"] : [];
        return string.Join(' ', ["eegml", command.Name, .. arguments, .. required, .. optional]);
    }

    private static string Label(Option option)
    {
        var names =
            option.Aliases.Where(alias => alias.StartsWith("--", StringComparison.Ordinal)).Prepend(option.Name);
        return $"{string.Join(", ", names)} {option.HelpName}".TrimEnd();
    }

    private static string Describe(Option option) =>
        option is { HasDefaultValue: true, HelpName: not null } && option.GetDefaultValue() is { } value
            ? $"{option.Description} Default {value}."
            : option.Description ?? "";

    private static void List(string heading, IEnumerable<(string Name, string Description)> entries)
    {
        var all = entries.Select(entry => (Name: $"  {entry.Name}  ", entry.Description)).ToList();
        if (all.Count == 0)
        {
            return;
        }

        Terminal.Result();
        Terminal.Result($"{heading}:");
        var column = heading == "Commands" ? all.Max(entry => entry.Name.Length) : DescriptionColumn;
        foreach (var (name, description) in all)
        {
            if (name.Length > column)
            {
                Terminal.Result(name.TrimEnd());
            }

            Terminal.Paragraph(description, (name.Length > column ? "" : name).PadRight(column));
        }
    }
}
