using System.Text.RegularExpressions;

namespace EegMl.Core;

/// <summary>
/// Messages are written once, with the flags of the command line. For a C# caller, each flag becomes the property or
/// parameter that it stands for: "Try a shorter --window" reads "Try a shorter 'WindowSeconds'".
/// </summary>
internal static partial class OptionNames
{
    /// <summary>The tool sets this switch in its runtime configuration.</summary>
    private const string KeepFlagsSwitch = "EegMl.KeepFlagsInMessages";

    /// <summary>The flags whose property is the same words in Pascal case.</summary>
    private static readonly string[] Regular =
    [
        "account", "adapt", "audit", "axes", "channel-names", "channels", "data", "each", "enroll", "events",
        "executor", "false-match-rate", "features", "filter", "folds", "gpus", "job-time", "jobs", "labels", "learners",
        "match", "metric", "out", "overwrite", "partition", "per-event", "pipelines", "resume", "seed", "signal",
        "skip-bad", "split", "target", "test", "threads", "time", "train", "trials", "unit", "validate", "where",
    ];

    /// <summary>The C# name of each flag, which is written without its dashes.</summary>
    public static IReadOnlyDictionary<string, string> ByFlag { get; } =
        new Dictionary<string, string>(Regular.ToDictionary(flag => flag, PascalCase))
        {
            ["beside"] = "beside",
            ["count"] = "count",
            ["force"] = "ForceEnroll",
            ["gap"] = "GapSeconds",
            ["latency"] = "LatencySeconds",
            ["memory"] = "MemoryBytes",
            ["offset"] = "OffsetSeconds",
            ["rate"] = "RateHz",
            ["repair"] = "RepairShare",
            ["resample"] = "ResampleHz",
            ["step"] = "StepSeconds",
            ["trial"] = "trial",
            ["window"] = "WindowSeconds",
        };

    /// <summary>The message as this process's user should read it.</summary>
    public static string ForCaller(string message) =>
        AppContext.TryGetSwitch(KeepFlagsSwitch, out var keep) && keep ? message : ForCSharp(message);

    /// <summary>Replaces the flags that stand alone. Quoted text, paths and shell commands stay as they are.</summary>
    public static string ForCSharp(string message) => Pieces().Replace(
        message, piece => ByFlag.TryGetValue(piece.Groups["flag"].Value, out var name) ? $"'{name}'" : piece.Value);

    /// <summary>The flags that <see cref="ForCSharp"/> looks up.</summary>
    public static IEnumerable<string> FlagsIn(string message) =>
        Pieces().Matches(message).Select(piece => piece.Groups["flag"].Value).Where(flag => flag != "");

    private static string PascalCase(string flag) =>
        string.Concat(flag.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    [GeneratedRegex(
        """
          (?<!\w) '[^']*' (?!\w) | "[^"]*"                      # Quoted text.
        | \b eegml \s [a-z]+ (\s [A-Z][\w.]*)* (\s --[a-z-]+)+  # A command of the tool, with its flags.
        | [/\\] [^.,:;/\\]*? [^\s.,:;/\\] (?= [/\\] | \.\w)     # A whole name within a path, which may have spaces.
        | (?<![^\s(]) --(?<flag> [a-z]+ (-[a-z]+)*) (?= [.,:;)]* (\s|$))
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pieces();
}
