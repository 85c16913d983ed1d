namespace EegMl.AutoML;

/// <summary>The trials of one search in the order of their numbers, those from before a resume included.</summary>
/// <param name="earlier">The trials in the journal of a run that is being resumed.</param>
/// <param name="journal">Stores a trial durably.</param>
/// <param name="log">Hears of each trial.</param>
internal sealed class TrialLog(IReadOnlyList<Trial> earlier, Action<Trial> journal, RunLog log)
{
    private readonly List<Trial> trials = [.. earlier];
    private readonly Dictionary<string, Trial> unclaimed = earlier
        .Where(trial => trial is { Members.Count: 1, Note: not PlannedTrial.OutOfTime })
        .DistinctBy(KeyOf).ToDictionary(KeyOf);

    private readonly Lock gate = new();

    public IReadOnlyList<Trial> Trials => trials;

    /// <summary>Null until a trial has finished.</summary>
    public Trial? Best => Trial.Rank(trials) is [{ Status: TrialStatus.Done } best, ..] ? best : null;

    /// <summary>Changes each trial once it has its number, and before it is stored.</summary>
    public Func<Trial, Trial> Adjust { get; set; } = trial => trial;

    /// <summary>Numbers a trial and stores it.</summary>
    public void Add(Trial trial)
    {
        trial = Adjust(trial with { Number = trials.Count + 1 });
        journal(trial);
        trials.Add(trial);
        log.Finished(trial, Best);
    }

    /// <summary>The stored, numbered form of a trial.</summary>
    public Trial Stored(Trial trial) =>
        trials.Last(other => other.Status == trial.Status && KeyOf(other) == KeyOf(trial));

    /// <summary>Whether this trial ran before the resume, so that it costs no time now.</summary>
    public bool Remembers(PlannedTrial planned)
    {
        lock (gate)
        {
            return unclaimed.ContainsKey(KeyOf(planned));
        }
    }

    /// <summary>What came of this trial before the resume, if it ran then. Each is handed out once.</summary>
    public Trial? Recall(PlannedTrial planned)
    {
        lock (gate)
        {
            return unclaimed.Remove(KeyOf(planned), out var known) ? known : null;
        }
    }

    private static string KeyOf(PlannedTrial planned) => KeyOf(planned.Unscored(TrialStatus.Done));

    private static string KeyOf(Trial trial) => string.Join('\n', [trial.Members[0].Pipeline, .. trial.Channels ?? []]);
}
