using System.Buffers;
using System.CommandLine;
using System.CommandLine.Parsing;

namespace EegMl.Cli;

/// <summary>Writes command lines that can be pasted into a shell.</summary>
internal static class Shell
{
    private const string Plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./:";

    private static readonly SearchValues<char> PlainInPosix = SearchValues.Create(Plain + ",=+");
    private static readonly SearchValues<char> PlainInPowerShell = SearchValues.Create(Plain + @"\=+");

    /// <summary>For PowerShell on Windows, and for a POSIX shell elsewhere.</summary>
    public static string Join(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => OperatingSystem.IsWindows() ? QuoteForPowerShell(word) : Quote(word)));

    /// <summary>Nothing is expanded between single quotes, so only the quote itself needs care.</summary>
    public static string Quote(string word) => word.Length > 0 && !word.AsSpan().ContainsAnyExcept(PlainInPosix)
        ? word
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>PowerShell takes the typographic single quotes for quotes too.</summary>
    public static string QuoteForPowerShell(string word) =>
        word.Length > 0 && !word.AsSpan().ContainsAnyExcept(PlainInPowerShell)
            ? word
            : $"'{string.Concat(word.Select(c => c is '\'' or (>= '\u2018' and <= '\u201B') ? $"{c}{c}" : $"{c}"))}'";

    /// <summary>The options that were typed, each before its value.</summary>
    public static IEnumerable<string> TypedOptions(ParseResult parsed, Option except) =>
        parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(given => !given.Implicit && given.Option != except)
            .SelectMany(given => given.Tokens.Count == 0
                ? [given.Option.Name]
                : given.Tokens.SelectMany(token => new[] { given.Option.Name, token.Value }));
}
