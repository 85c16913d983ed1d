using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>
/// A search for the best pipeline on one data set. It writes its scores and its model to the run folder
/// <see cref="ExperimentSettings.Out"/>, and without one it only returns them.
/// </summary>
public sealed partial record Experiment
{
    internal Experiment(ExperimentSettings settings, StageCatalog catalog)
    {
        Settings = settings;
        Catalog = catalog;
    }

    /// <summary>What to run.</summary>
    public ExperimentSettings Settings { get; init; }

    internal StageCatalog Catalog { get; private init; }

    /// <summary>What the caller has spent of the time limit already.</summary>
    internal TimeSpan Spent { get; init; }

    /// <summary>The data, where the settings do not name them.</summary>
    internal Dataset? Dataset { get; init; }

    private RunSetup Setup => new(Settings, Catalog) { Spent = Spent, Dataset = Dataset };

    /// <summary>
    /// The same experiment with these networks to choose from: <c>NetworkCatalog.All</c> of EegMl.Networks.
    /// </summary>
    public Experiment WithNetworks(IEnumerable<Network> networks) =>
        this with { Catalog = Catalog with { Networks = [.. networks] } };

    /// <summary>
    /// Runs it. Cancellation ends the search and keeps the best model so far; it throws only where there is no score to
    /// return.
    /// </summary>
    /// <exception cref="BadInputException">The settings or the data cannot be used.</exception>
    public RunResult Run(
        IProgress<ExperimentProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Run(new TunedStrategy(), progress, cancellationToken);

    /// <summary>
    /// Does <see cref="Run(IProgress{ExperimentProgress}, CancellationToken)"/> on a thread of its own.
    /// </summary>
    public Task<RunResult> RunAsync(
        IProgress<ExperimentProgress>? progress = null, CancellationToken cancellationToken = default) =>
        InBackground(() => Run(progress, cancellationToken), cancellationToken);

    /// <summary>
    /// Runs each feature family and each network on the same split. The result has a
    /// <see cref="RunResult.Comparison"/>, and the winner is saved.
    /// </summary>
    /// <exception cref="BadInputException">The settings or the data cannot be used.</exception>
    public RunResult Compare(
        IProgress<ExperimentProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Run(new ComparisonStrategy(), progress, cancellationToken);

    /// <summary>Does <see cref="Compare"/> on a thread of its own.</summary>
    public Task<RunResult> CompareAsync(
        IProgress<ExperimentProgress>? progress = null, CancellationToken cancellationToken = default) =>
        InBackground(() => Compare(progress, cancellationToken), cancellationToken);

    /// <summary>
    /// Finds the best 1 to <paramref name="count"/> electrodes on validation data, and tests each set as a cell of a
    /// study.
    /// </summary>
    /// <param name="count">The most electrodes in a set.</param>
    /// <param name="beside">Further sets to test, each a preset or a list such as <c>Fp1,Fp2</c>.</param>
    /// <param name="progress">Hears of each step.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="BadInputException">The settings or the data cannot be used.</exception>
    public StudyResult FindElectrodes(
        int count, IReadOnlyList<string>? beside = null, IProgress<ExperimentProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new ElectrodeStudy(Setup, count, beside ?? []).Run(progress, cancellationToken);

    /// <summary>
    /// Runs each cell of an experiment file that has <c>vary</c>. Cancellation keeps the cells that have finished.
    /// </summary>
    /// <exception cref="BadInputException">The settings cannot be used, or no cell can use the data.</exception>
    public StudyResult RunStudy(
        IProgress<ExperimentProgress>? progress = null, CancellationToken cancellationToken = default) =>
        new Study(Setup, progress, cancellationToken).Run();

    /// <summary>The result and the leaderboard of the finished run in <see cref="ExperimentSettings.Out"/>.</summary>
    /// <exception cref="BadInputException">The folder holds no finished run, or one of a newer format.</exception>
    public RunResult ReadResult() => Completed(Setup.Folder.ReadResult(), Setup.Folder, keepsModel: false);

    /// <summary>
    /// Saves a trial of the finished run as <c>.zip</c> or <c>.onnx</c>. A trial other than the winner is refitted,
    /// which needs the data.
    /// </summary>
    /// <param name="path">The file to write.</param>
    /// <param name="trial">Its number on the leaderboard, or null for the winner.</param>
    /// <param name="cancellationToken">Stops the refit.</param>
    /// <exception cref="BadInputException">
    /// There is no such trial, it has no ONNX form, or the data have changed.
    /// </exception>
    public void Export(string path, int? trial = null, CancellationToken cancellationToken = default)
    {
        using var limits = Setup.UseThreads(cancellationToken);
        TrialExport.Write(Setup, trial, path);
    }

    private static Task<RunResult> InBackground(Func<RunResult> run, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            Cancellable(run, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // A task counts as cancelled, and not as failed, only if the exception carries its own token.
    private static Func<RunResult> Cancellable(Func<RunResult> run, CancellationToken cancellation) => () =>
    {
        try
        {
            return run();
        }
        catch (OperationCanceledException error) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(error.Message, error, cancellation);
        }
    };

    /// <summary>
    /// With what the folder holds beside <c>result.json</c>. The model is read now only if the folder goes.
    /// </summary>
    private RunResult Completed(RunResult result, RunFolder folder, bool keepsModel)
    {
        var zip = Path.GetFullPath(folder.ModelZip);
        var kept = keepsModel && File.Exists(zip) ? WinnerTransformer.Read(zip) : null;
        return result with
        {
            Data = result.Data with { Path = Settings.Data ?? result.Data.Path },
            ConfusionMatrix = folder.ReadConfusion(),
            Each = result.Each?.Select(value =>
                new RunFolder(folder[value.Folder]) is var own && value.Problem is null && File.Exists(own.Result)
                ? value with { Result = Completed(own.ReadResult(), own, keepsModel) }
                : value).ToList(),
            SavedModel = File.Exists(zip) ? () => kept ?? WinnerTransformer.Read(zip) : null,
        };
    }

    private RunResult Run(Strategy strategy, IProgress<ExperimentProgress>? progress, CancellationToken cancellation)
    {
        if (Settings is { Out: not null } or { Resume: true } or { Executor: not Executor.Local })
        {
            return Completed(Setup.Run(strategy, progress, cancellation), Setup.Folder, keepsModel: false);
        }

        using var scratch = new ScratchFolder();
        var setup = Setup with { Settings = Settings with { Out = Path.Combine(scratch.Path, "run") } };
        return Completed(setup.Run(strategy, progress, cancellation), setup.Folder, keepsModel: true);
    }
}
