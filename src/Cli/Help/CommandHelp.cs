using System.CommandLine;

namespace EegMl.Cli;

/// <summary>Gives each command's help the same form.</summary>
internal static class CommandHelp
{
    /// <summary>A command whose help is a sentence and an example of its arguments.</summary>
    public static Command Create(string name, string purpose, string example, params IEnumerable<Symbol> inputs)
    {
        var command = new Command(name, $"{purpose}\nExample: eegml {name} {example}".TrimEnd());
        inputs.OfType<Argument>().ToList().ForEach(command.Arguments.Add);
        inputs.OfType<Option>().ToList().ForEach(command.Options.Add);
        return command;
    }
}
