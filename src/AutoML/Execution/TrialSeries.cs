using System.Diagnostics;

namespace EegMl.AutoML;

/// <summary>Trials that must run one after another, because each is chosen by the outcome of the last.</summary>
internal abstract class TrialSeries
{
    private readonly Stopwatch planning = new();
    private IEnumerator<PlannedTrial>? plan;
    private double trialSeconds;

    /// <summary>
    /// The time of its trials and of the work between them. A trial counts the same whether it ran here, on a cluster
    /// or before a resume.
    /// </summary>
    public double SpentSeconds => trialSeconds + planning.Elapsed.TotalSeconds;

    /// <summary>Its trials are stopped once it has spent this much.</summary>
    public double MostSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it keeps to one core even where it runs alone.</summary>
    public bool OnOneCore { get; init; }

    /// <summary>What came of the trial that it planned last. One that there was no time for has no loss.</summary>
    public Trial Outcome { get; private set; } = null!;

    /// <summary>Whether it is known, before it is asked, to plan nothing further.</summary>
    public virtual bool HasNoMoreTrials => false;

    public static TrialSeries Of(PlannedTrial trial, double mostSeconds = double.PositiveInfinity) =>
        new OneTrial(trial) { MostSeconds = mostSeconds };

    /// <summary>Null at the end.</summary>
    public PlannedTrial? Next()
    {
        plan ??= Plan().GetEnumerator();
        planning.Start();
        var hasNext = plan.MoveNext();
        planning.Stop();
        return hasNext ? plan.Current : null;
    }

    public void Hear(Trial outcome)
    {
        Outcome = outcome;
        trialSeconds += outcome.Seconds;
    }

    /// <summary>After each <c>yield return</c>, <see cref="Outcome"/> is that trial's.</summary>
    protected abstract IEnumerable<PlannedTrial> Plan();

    private sealed class OneTrial(PlannedTrial trial) : TrialSeries
    {
        public override bool HasNoMoreTrials => Outcome is not null;

        protected override IEnumerable<PlannedTrial> Plan() => [trial];
    }
}
