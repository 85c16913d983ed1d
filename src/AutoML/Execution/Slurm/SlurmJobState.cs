using System.Globalization;
using System.Text.RegularExpressions;

namespace EegMl.AutoML;

/// <summary>One line of squeue: a job of an array, its state, and why it waits.</summary>
internal sealed partial record SlurmJobState(int Index, string State, string Reason)
{
    public const string Format = "%K %T %r";

    /// <summary>The index of a line that stands for several jobs.</summary>
    public const int Several = -1;

    public bool HasEnded => State is "COMPLETED" or "FAILED" or "CANCELLED" or "TIMEOUT" or "OUT_OF_MEMORY"
        or "NODE_FAIL" or "BOOT_FAIL" or "DEADLINE" or "PREEMPTED";

    public bool IsQueued => State == "PENDING";

    /// <summary>
    /// Whether the job asks for what it may never have. Slurm keeps such a job in the queue for ever.
    /// </summary>
    public bool CanNeverStart => IsQueued && OverALimit().IsMatch(Reason);

    /// <summary>The jobs in a listing, without a site's banner or the line that names the cluster.</summary>
    public static List<SlurmJobState> Parse(string listing) =>
    [
        .. Line().Matches(listing.ReplaceLineEndings("\n")).Select(line => new SlurmJobState(
            int.TryParse(line.Groups["index"].Value, CultureInfo.InvariantCulture, out var index) ? index : Several,
            line.Groups["state"].Value,
            line.Groups["reason"].Value.Trim())),
    ];

    // Jobs that have not started may share a line, as in "3-9%16".
    [GeneratedRegex(@"^ *(?<index>\d[\d,:%-]*|N/A) +(?<state>[A-Z_]+)(?<reason> .*)?$", RegexOptions.Multiline)]
    private static partial Regex Line();

    // From Slurm's "Job Reason Codes". The limits for each user or group are not here: those pass as other jobs end.
    [GeneratedRegex(
        "^(PartitionTimeLimit|PartitionConfig|MaxMemPerLimit|BadConstraints|Invalid(Account|QOS)"
        + "|(Account|QOS)NotAllowed|QOSMin[A-Za-z]+|(QOS|Assoc)Max[A-Za-z]+Per(Job|Node)(Limit)?)$")]
    private static partial Regex OverALimit();
}
