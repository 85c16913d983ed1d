using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>
/// A plain run for each value of <c>--each</c>, in a folder of its own, and one result over all of them. A value whose
/// data cannot be used is recorded, and the others go on.
/// </summary>
internal sealed class EachRun
{
    /// <summary>Pooling the results, and drawing the one report.</summary>
    private const double LastStepsSeconds = 3;

    /// <summary>With less time for a value than this, all of it goes to the search and the quick audits.</summary>
    private const double LeastSecondsForAllAudits = 20;

    /// <summary>What a Slurm job takes to start, and to be noticed when it has ended.</summary>
    private const double JobOverheadSeconds = 5;

    private const string NotFinished = "The run was interrupted before it had a score.";
    private readonly RunSetup setup;
    private readonly RunLog log;
    private readonly Dataset dataset;
    private readonly IReadOnlyList<EachValue> values;
    private readonly CancellationToken cancellation = Workers.Cancellation;
    private readonly Dictionary<EachValue, string> problems = [];
    private readonly HashSet<string> heard = [];
    private readonly Lock gate = new();

    public EachRun(RunSetup setup, RunLog log)
    {
        this.setup = setup;
        this.log = log;
        SearchSpace.CheckNames(Settings, setup.Catalog);
        dataset = setup.OpenData();
        values = EachValue.All(dataset, Settings);
    }

    private ExperimentSettings Settings => setup.Settings;

    /// <summary>The recordings of each value. Their samples are checked by the value's own run.</summary>
    private RunInputs Inputs => new(RunFormat.Version, [.. values.SelectMany(value =>
        value.Entries.Select(entry => new RunInput(dataset.NameWithin(entry), "", value.FolderName)))])
    {
        HasValues = true,
        HasCutRules = true,
    };

    public RunResult Execute(Strategy strategy, RunClaim claim, Deadline deadline)
    {
        // Resuming a run that had ended searches on, as it does for a single model.
        var searchesOn = claim.IsResuming && File.Exists(claim.Folder.Result) && !claim.Folder.ReadResult().Interrupted;
        if (claim.IsResuming)
        {
            CheckData();
        }

        claim.Begin(Inputs);

        // Made here, so that no value's run takes it for its own and removes it under the others.
        Directory.CreateDirectory(claim.Folder.Values);
        var waiting = values.Where(value => searchesOn || !IsFinished(value)).ToList();
        var slack = Math.Min(LastStepsSeconds, 0.1 * deadline.Left);
        var time = new Deadline(deadline.Seconds is null ? null : deadline.Left - slack);
        try
        {
            if (Settings.Executor == Executor.Slurm)
            {
                RunAsJobs(waiting, time);
            }
            else
            {
                RunHere(waiting, strategy, time);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            log.Activity("keeping the values that have a score");
        }

        using var finishing = Workers.Use(Workers.Threads, CancellationToken.None);
        return Finish(claim, deadline);
    }

    /// <summary>Refuses data that have changed since the run in the folder was started.</summary>
    public void CheckData()
    {
        Inputs.CheckSameAs(setup.Folder);
        var begun = values.Where(value => File.Exists(FolderOf(value).Inputs)).ToList();
        Workers.For(begun.Count, index =>
        {
            using var corpus = new Corpus(dataset, SettingsOf(begun[index], null), _ => { });
            RunInputs.Of(corpus).CheckSameAs(FolderOf(begun[index]));
        });
    }

    private RunFolder FolderOf(EachValue value) => new(Path.Combine(setup.Folder.Values, value.FolderName));

    private ExperimentSettings SettingsOf(EachValue value, double? seconds) => Settings.OnThisMachine with
    {
        Each = [],
        Where = value.Where,
        Out = FolderOf(value).Path,
        Time = seconds is { } limit ? TimeSpan.FromSeconds(Math.Max(0.1, Math.Round(limit, 1))) : null,
        Resume = true,
        Overwrite = false,
    };

    private bool IsFinished(EachValue value) => FolderOf(value) is var folder && File.Exists(folder.Result)
        && !folder.ReadResult().Interrupted && folder.ReadSettings().Trials == Settings.Trials;

    /// <summary>The values that are left after a resume get no more time than the others had.</summary>
    private Deadline Fair(Deadline time, EachSchedule schedule) =>
        new(time.Seconds * schedule.Rounds / (schedule with { Values = values.Count }).Rounds);

    private void RunHere(List<EachValue> waiting, Strategy strategy, Deadline time)
    {
        var whole = EachSchedule.Local(values.Count, Workers.Threads, Settings.MemoryBytes);
        var schedule = whole with { Values = waiting.Count };
        var fair = Fair(time, schedule);
        var isBrief = fair.Seconds / schedule.Rounds < LeastSecondsForAllAudits;
        if (isBrief && Settings.Audit)
        {
            log.Note($"Left out: the reliance audit. It needs {LeastSecondsForAllAudits} s of --time for each value.");
        }

        using var lanes = Workers.Use(schedule.Lanes, cancellation);
        Workers.For(waiting.Count, place =>
        {
            using var threads = Workers.Use(schedule.ThreadsOf(place), cancellation);
            RunOne(waiting[place], strategy, schedule.TimeOf(place, fair), isBrief);
        });
    }

    private void RunOne(EachValue value, Strategy strategy, Deadline time, bool isBrief)
    {
        var memory = EachSchedule.MemoryOfEach(Settings.MemoryBytes);
        var settings = SettingsOf(value, time.Seconds) with { MemoryBytes = memory };
        var own = setup with { Settings = settings, Dataset = dataset, IsBrief = isBrief };
        try
        {
            using var claim = new RunClaim(own.Folder, settings);
            own.Execute(strategy, claim, time, new RunLog(new ProgressListener(news => Hear(value, news))));
        }
        catch (BadInputException error)
        {
            Fail(value, error.Message);
        }
    }

    private void RunAsJobs(List<EachValue> waiting, Deadline time)
    {
        var schedule = new EachSchedule(waiting.Count, Settings.Jobs, Workers.Threads);
        var share = Fair(time, schedule).Seconds / schedule.Rounds;
        var seconds = share is { } all ? Math.Max(all / 2, all - JobOverheadSeconds) : (double?)null;
        var tasks = waiting.ConvertAll(value =>
        {
            var folder = Path.GetFullPath(FolderOf(value).Path);
            ExperimentFile.Save(folder + ".yaml", SettingsOf(value, seconds));
            return new SlurmTask(folder + ".yaml", folder);
        });
        log.Activity($"waiting for {waiting.Count} jobs");
        try
        {
            new SlurmArray(Settings, setup.Folder, log).Run(tasks, (task, answer) =>
            {
                if (answer.Problem is { } problem)
                {
                    Fail(waiting[task], problem);
                }
            });
        }
        finally
        {
            tasks.ForEach(task => File.Delete(task.Experiment));
        }
    }

    private void Fail(EachValue value, string problem)
    {
        lock (gate)
        {
            problems[value] = problem;
        }

        log.Activity($"{value.Name} has no score: {problem}");
    }

    // Most notes are the same for every value, and are told once.
    private void Hear(EachValue value, ExperimentProgress news)
    {
        lock (gate)
        {
            if (news.Kind != ProgressKind.Note || heard.Add(news.Message))
            {
                log.Report(news with
                {
                    Message = news.StartsTrial || news.Kind == ProgressKind.Trial
                        ? $"{news.Message}  [{value.Name}]"
                        : $"{value.Name}: {news.Message}",
                    Trial = news.Trial is { } trial ? trial with { Each = value.Name } : null,
                    Best = news.Best is { } best ? best with { Each = value.Name } : null,
                });
            }
        }
    }

    private RunResult Finish(RunClaim claim, Deadline deadline)
    {
        var results = values.Select(ResultOf).ToList();
        if (results.TrueForAll(value => value.Result is null))
        {
            cancellation.ThrowIfCancellationRequested();
            throw new BadInputException(
                $"--each {string.Join(',', Settings.Each)}: no value can be used. "
                + $"For {results[0].Name}: {results[0].Problem}");
        }

        var result = PooledResult.Of(results, Settings, log.Notes);
        claim.Folder.WritePooled(results);
        var drawn = values.Where((_, index) => results[index].Result is not null)
            .Select(value => FolderOf(value).Diagnostics).Where(File.Exists);
        RunJson.Write(claim.Folder.Diagnostics, PooledDiagnostics.Of([.. drawn.Select(RunJson.Read<RunDiagnostics>)]));
        result = result with
        {
            Interrupted = result.Interrupted || results.Exists(value => value.Problem == NotFinished),
            Seconds = Math.Round(deadline.Elapsed, 1),
        };
        claim.Complete(result);
        return result;
    }

    private ValueResult ResultOf(EachValue value)
    {
        var folder = FolderOf(value);
        var found = new ValueResult { Name = value.Name, Folder = $"{RunFolder.ValuesName}/{value.FolderName}" };
        return problems.TryGetValue(value, out var problem) ? found with { Problem = problem }
            : File.Exists(folder.Result) ? found.With(folder.ReadResult())
            : found with { Problem = NotFinished };
    }
}
