using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>All that a run is started from.</summary>
internal sealed record RunSetup(ExperimentSettings Settings, StageCatalog Catalog)
{
    /// <summary>What the caller has spent of the time limit already.</summary>
    public TimeSpan Spent { get; init; }

    public RunFolder Folder => new(Settings.Out ?? throw new BadInputException("No run folder was named. Give --out RUN."));

    public IDisposable UseThreads(CancellationToken cancellation) =>
        Workers.Use(Settings.Threads ?? Workers.Threads, cancellation);

    /// <summary>Checks the settings, claims the folder, reads the data, and runs.</summary>
    public RunResult Run(Strategy strategy, IProgress<ExperimentProgress>? progress, CancellationToken cancellation)
    {
        var deadline = new Deadline((Settings.TimeLimit - Spent)?.TotalSeconds);
        using var limits = UseThreads(cancellation);
        strategy.Check(Settings);
        if (Settings.IsStudy)
        {
            throw new BadInputException(
                $"{Settings.Factors[0].Place}: this file is a study. Run it with eegml run or RunStudy, or remove vary.");
        }

        SettingKeys.Check(Settings);
        using var claim = new RunClaim(Folder, Settings, strategy.Compares);
        var log = new RunLog(progress);
        log.Activity($"reading {Settings.Data}");
        using var plan = new RunPlan(this, log.Note);
        claim.Begin(plan.Corpus);
        return new Run(plan, strategy, claim, deadline, log).Execute();
    }
}
