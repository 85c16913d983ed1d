using EegMl.Core;
using EegMl.Signals;
using YamlDotNet.RepresentationModel;

namespace EegMl.AutoML;

/// <summary>Finds the best few electrodes on validation data, and then tests each set as a cell of a study.</summary>
/// <param name="setup">The data and the settings.</param>
/// <param name="count">The most electrodes in a set.</param>
/// <param name="beside">Further sets to test.</param>
internal sealed class ElectrodeStudy(RunSetup setup, int count, IReadOnlyList<string> beside)
{
    private const string UsualPipeline = "covariance(form=time-delay) > lda";
    // The time kept for testing each set: seconds for its fit and export, and a multiple of one reading of the data.
    private const double SecondsForACell = 4;
    private const double ReadingsInACell = 1.5;

    private ExperimentSettings Settings => setup.Settings;

    public StudyResult Run(IProgress<ExperimentProgress>? progress, CancellationToken cancellation)
    {
        Check();
        var deadline = new Deadline(
            ((Settings.Time ?? new ExperimentSettings().TimeLimit) - setup.Spent)?.TotalSeconds);
        var folder = new StudyFolder(setup.Folder.Path);
        folder.CheckFree(Settings);
        var (pipeline, sets, notes) = Search(folder, deadline, new RunLog(progress), cancellation);
        Level[] levels =
        [
            .. sets.Select(set => LevelOf($"best {set.Length}: {string.Join(' ', set)}", set)),
            .. beside.Distinct().Select(name => LevelOf(name, [name])),
        ];
        var cells = Settings with
        {
            Pipelines = [pipeline.ToString()],
            Factors = [new Factor("electrodes", levels, "--count")],
            Time = TimeSpan.FromSeconds(Math.Max(1, deadline.Left)),
        };
        var tests = setup with { Settings = cells, Spent = TimeSpan.Zero };
        return new Study(tests, progress, cancellation) { Notes = notes }.Run();
    }

    private static Level LevelOf(string name, string[] channels)
    {
        var list = new YamlSequenceNode(channels.Select(channel => new YamlScalarNode(channel)));
        return new Level(name, [new Change(SettingKeys.Find("channels", name), list, name)]);
    }

    private void Check()
    {
        var namesStages = Settings.Features.Count + Settings.Learners.Count > 0 || Settings.Filter is not null;
        var problem = Settings switch
        {
            { IsStudy: true } => "An electrode search cannot go with vary. Remove it from the experiment file.",
            { Each.Count: > 0 } => "An electrode search finds one set for all the data, "
                + "so it cannot go with --each. Pick one value with --where.",
            { Folds: > 1 } =>
                "An electrode search needs one test set that it never sees, so it cannot go with --folds.",
            _ when Settings.Pipelines.Count > 1 || namesStages =>
                "An electrode search judges every set by one pipeline. "
                + "Name it with --pipelines, such as 'welch > lda'.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new BadInputException(problem);
        }

        setup.Check();
    }

    private (Pipeline Pipeline, IReadOnlyList<string[]> Sets, string[] Notes) Search(
        StudyFolder folder, Deadline deadline, RunLog log, CancellationToken cancellation)
    {
        using var limits = setup.UseThreads(cancellation);
        using var claim = new RunClaim(folder.ElectrodeSearch, Settings);
        log.Activity($"reading {setup.DataName}");
        using var plan = new RunPlan(setup, log.Note);
        claim.Begin(plan.Corpus);
        var context = plan.Context(0, deadline, log, claim);
        var channels = context.Fitter.Training.Shape.Channels;
        var pipeline = Settings.Pipelines is [var named]
            ? Pipeline.Parse(named, setup.Catalog)
            : Pipeline.Parse(UsualPipeline, setup.Catalog) with
            {
                Filter = new Latency(Settings, context.Fitter.Training.Shape).Shorten(Filters.ForSearch(Settings)),
            };
        Check(pipeline, channels);

        // Each cell reads the data again. Once cells have begun, the sets are settled, and come from the journal.
        var cellSeconds = SecondsForACell + (ReadingsInACell * deadline.Elapsed);
        var reserve = Math.Min(deadline.Left / 2, (count + beside.Count) * cellSeconds);
        var isSettled = Settings.Resume && File.Exists(folder.Result);
        var search = new ElectrodeSearch(context, pipeline);
        var sets = search.Run(count, new Deadline(isSettled ? 0 : deadline.Left - reserve));
        var method = $"The electrodes were chosen among {channels.Count} on validation data alone, "
            + $"by forward selection and swaps: {search.Tried} sets were judged with {pipeline}.";
        const string CutShort = "The time ended before every set was tried. More --time may find better ones.";
        return (pipeline, sets, search.CutShort ? [method, OptionNames.ForCaller(CutShort)] : [method]);
    }

    private void Check(Pipeline pipeline, IReadOnlyList<string> channels)
    {
        if (count < 1 || count > channels.Count)
        {
            throw new BadInputException(
                $"--count must be from 1 to {channels.Count}, the number of electrodes to choose from, not {count}.");
        }

        if (pipeline.TrainsInEpochs)
        {
            throw new BadInputException(
                $"{pipeline} is too slow to train for each set of electrodes. Name a pipeline without a network.");
        }

        var missing = ElectrodePresets.Resolve(beside).Except(channels, StringComparer.OrdinalIgnoreCase).ToList();
        if (Settings.Channels.Count == 0 && missing.Count > 0)
        {
            var hint = Spelling.Hint(missing[0], [.. channels, .. ElectrodePresets.All.Keys]);
            throw new BadInputException($"--beside: {setup.DataName} has no {Spelling.List(missing)}. {hint}");
        }
    }
}
