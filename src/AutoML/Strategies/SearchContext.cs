namespace EegMl.AutoML;

/// <summary>What a strategy is given for one search. It leads to training windows only.</summary>
/// <param name="Task">Classification or verification, which decides how candidates are scored.</param>
/// <param name="Evaluator">Fits and judges pipelines in this process.</param>
/// <param name="Exporter">Builds the graphs of fitted models.</param>
/// <param name="Loop">Runs and journals trials.</param>
/// <param name="Deadline">When the refitted winner must be scored and saved.</param>
/// <param name="Finishing">What has to be done between the last trial and then.</param>
/// <param name="Log">Where notes and progress go.</param>
internal sealed record SearchContext(
    LearningTask Task,
    TrialEvaluator Evaluator,
    Exporter Exporter,
    TrialLoop Loop,
    Deadline Deadline,
    FinishingWork Finishing,
    RunLog Log)
{
    public PipelineFitter Fitter => Evaluator.Fitter;

    public Objective Objective => Evaluator.Objective;

    public ExperimentSettings Settings => Fitter.Settings;

    public StageCatalog Catalog => Fitter.Catalog;

    /// <summary>Those that have ended, in the order of their numbers.</summary>
    public IReadOnlyList<Trial> Trials => Loop.Log.Trials;
}

/// <summary>The work that follows a search, besides refitting its winner.</summary>
/// <param name="TestShare">The number of test windows for each training window.</param>
/// <param name="SetsThresholds">Whether the winner is refitted without some people, to set thresholds.</param>
/// <param name="AuditRefits">How often audits fit the winner again.</param>
/// <param name="AuditSeconds">Further time that they ask for.</param>
internal sealed record FinishingWork(double TestShare, bool SetsThresholds, int AuditRefits, double AuditSeconds)
{
    /// <summary>Whether the search is one of many in a command, whose later ones make up for an overrun.</summary>
    public bool IsBrief { get; init; }

    /// <summary>
    /// The seconds that a search of this length leaves unplanned: up to 5 for saving and the report, and 3% of the
    /// whole for estimates that prove wrong.
    /// </summary>
    public double SlackSeconds(double total) => (IsBrief ? 0 : Math.Min(0.3 * total, 5)) + (0.03 * total);
}
