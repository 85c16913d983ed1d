using EegMl.Core;
using EegMl.Signals;
using YamlDotNet.RepresentationModel;

namespace EegMl.AutoML;

/// <summary>Finds the best few electrodes on validation data, and then tests each set as a cell of a study.</summary>
internal static class ElectrodeStudy
{
    private const string UsualPipeline = "covariance(form=time-delay) > lda";
    private const double SecondsForACell = 4;

    public static StudyResult Run(
        Experiment experiment, int count, IReadOnlyList<string> beside, IProgress<ExperimentProgress>? progress, CancellationToken cancellation)
    {
        var settings = experiment.Settings;
        Check(settings);
        var deadline = new Deadline(((settings.Time ?? new ExperimentSettings().TimeLimit) - experiment.Spent)?.TotalSeconds);
        SettingKeys.Check(settings);
        new StudyFolder(experiment.Folder.Path).CheckFree(settings);
        var (pipeline, sets, notes) = Search(experiment, count, beside, deadline, new RunLog(progress), cancellation);
        Level[] levels =
        [
            .. sets.Select(set => Level($"best {set.Length}: {string.Join(' ', set)}", set)),
            .. beside.Distinct().Select(name => Level(name, [name])),
        ];
        var cells = settings with
        {
            Pipelines = [pipeline.ToString()],
            Factors = [new Factor("electrodes", levels, "--count")],
            Time = TimeSpan.FromSeconds(Math.Max(1, deadline.Left)),
        };
        return new Study(experiment with { Settings = cells, Spent = TimeSpan.Zero }, progress, cancellation) { Notes = notes }.Run();

        static Level Level(string name, string[] channels) =>
            new(name, [new Change(SettingKeys.Find("channels", name), new YamlSequenceNode(channels.Select(channel => new YamlScalarNode(channel))), name)]);
    }

    private static void Check(ExperimentSettings settings)
    {
        var problem = settings switch
        {
            { IsStudy: true } => "An electrode search cannot go with vary. Remove it from the experiment file.",
            { Folds: > 1 } => "An electrode search needs one test set that it never sees, so it cannot go with --folds.",
            { Resume: true } => "An electrode search cannot be resumed. Start again with --overwrite.",
            _ when settings.Pipelines.Count > 1 || settings.Features.Count + settings.Learners.Count > 0 || settings.Filter is not null =>
                "An electrode search judges every set by one pipeline. Name it with --pipelines, such as 'welch > lda'.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new BadInputException(problem);
        }
    }

    private static (Pipeline Pipeline, IReadOnlyList<string[]> Sets, string[] Notes) Search(
        Experiment experiment, int count, IReadOnlyList<string> beside, Deadline deadline, RunLog log, CancellationToken cancellation)
    {
        var settings = experiment.Settings;
        using var limits = Workers.Use(settings.Threads ?? Workers.Threads, cancellation);
        log.Activity($"reading {settings.Data}");
        using var plan = new RunPlan(settings, experiment.Catalog, log.Note);
        var fitter = plan.Fitter(0);
        var pipeline = settings.Pipelines is [var named]
            ? Pipeline.Parse(named, experiment.Catalog)
            : Pipeline.Parse(UsualPipeline, experiment.Catalog) with { Filter = SearchSpace.UsualFilter(fitter) };
        var channels = fitter.Training.Shape.Channels;
        if (count < 1 || count > channels.Count)
        {
            throw new BadInputException($"--count must be from 1 to {channels.Count}, the number of electrodes to choose from, not {count}.");
        }

        if (pipeline.Networks.Any())
        {
            throw new BadInputException($"{pipeline} is too slow to train for each set of electrodes. Name a pipeline without a network.");
        }

        if (settings.Channels.Count == 0
            && ElectrodePresets.Resolve(beside).Except(channels, StringComparer.OrdinalIgnoreCase).ToList() is { Count: > 0 } missing)
        {
            throw new BadInputException(
                $"--beside: {settings.Data} has no {Spelling.List(missing)}. {Spelling.Hint(missing[0], [.. channels, .. ElectrodePresets.All.Keys])}");
        }

        // Each cell reads the data again.
        var reserve = Math.Min(deadline.Left / 2, (count + beside.Count) * (SecondsForACell + (1.5 * deadline.Elapsed)));
        var search = new ElectrodeSearch(plan, fitter, pipeline, log);
        var sets = search.Run(count, new Deadline(deadline.Left - reserve));
        var method = $"The electrodes were chosen among {channels.Count} on validation data alone, by forward selection and swaps: "
            + $"{search.Tried} sets were judged with {pipeline}.";
        return (pipeline, sets, search.CutShort ? [method, "The time ended before every set was tried. More --time may find better ones."] : [method]);
    }
}
