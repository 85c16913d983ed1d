using System.CommandLine;
using System.CommandLine.Parsing;
using EegMl.Core;

namespace EegMl.Cli;

/// <summary>Turns a wrong command line into one message.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = command is RootCommand ? "eegml --help" : $"eegml {command.Name} --help";

        // The parser takes an unknown option for an argument where one is still missing.
        var stray = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value).Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(LooksLikeAnOption)?.Split('=')[0];
        if (stray is not null)
        {
            throw new BadInputException($"{OptionHints.For(stray, command)} See {help}.");
        }

        if (parsed.Tokens.Any(token => token.Value.Length == 0))
        {
            throw new BadInputException($"An argument is empty, as when a shell variable is not set. See {help}.");
        }

        if (parsed.Errors.Count == 0)
        {
            return;
        }

        throw new BadInputException(command is RootCommand && parsed.UnmatchedTokens is [var typed, ..]
            ? $"There is no command '{typed}'. {Spelling.Hint(typed, command.Subcommands.Select(known => known.Name))}"
            : $"{parsed.Errors[0].Message} See {help}.");
    }

    private static bool LooksLikeAnOption(string token) => token.StartsWith("--", StringComparison.Ordinal)
        || (token is ['-', var first, ..] && char.IsAsciiLetter(first) && !Path.Exists(token));
}
