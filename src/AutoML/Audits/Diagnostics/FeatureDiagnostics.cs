using System.Runtime.InteropServices;
using EegMl.Core;
using EegMl.Features;
using static System.FormattableString;
using static EegMl.Core.Sequences;

namespace EegMl.AutoML;

/// <summary>
/// Measures what the report draws, on small samples of windows and with the features that the search has left.
/// </summary>
internal sealed class FeatureDiagnostics(PipelineFitter fitter, FittedModel model)
{
    private const int MapPoints = 300;
    private const int LeastMapPoints = 8;

    // As many as there are colours that can be told apart.
    private const int MapGroups = 10;
    private const int InformativeClasses = 24;
    private const int InformativeWindows = 600;

    private FittedPipeline Winner => model.Members[0].Fitted;

    /// <summary>
    /// The winner's features are set beside the best of the other kind, handcrafted or deep. No network is trained for
    /// that.
    /// </summary>
    public RunDiagnostics Of(IEnumerable<Trial> trials, WindowTable? test)
    {
        var pipelines = Trial.Rank(trials).Where(trial => trial is { Status: TrialStatus.Done, Members.Count: 1 })
            .Select(trial => Pipeline.Parse(trial.Members[0].Pipeline, fitter.Catalog));
        var diagnostics = new RunDiagnostics
        {
            Machine = $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}, "
                + Invariant($"threads: {Workers.Threads}"),
            MapsAreOfTest = test is not null,
            Fusion = model.Members.Select(member => member.Fitted.Learner.Choice)
                .FirstOrDefault(choice => choice is not null),
        };
        var rival = pipelines.FirstOrDefault(
            pipeline => pipeline.TrainsInEpochs != Winner.Pipeline.TrainsInEpochs && fitter.HasTrained(pipeline));
        var withBumps = pipelines.Prepend(Winner.Pipeline)
            .FirstOrDefault(pipeline => pipeline.Features.Any(feature => feature is Bumps));
        return WithBumps(WithInformativeness(WithMaps(diagnostics, test ?? fitter.Training, rival)), withBumps);
    }

    private static int[] Sample(WindowTable table, IEnumerable<int> rows, int classes, int windows)
    {
        var groups = Spread([.. rows.GroupBy(row => table.Rows[row].Class)], classes);
        return [.. groups.SelectMany(group => Spread([.. group], windows / groups.Count)).Order()];
    }

    private RunDiagnostics WithMaps(RunDiagnostics diagnostics, WindowTable table, Pipeline? rival)
    {
        var people = Spread([.. table.Indices.GroupBy(row => table.Rows[row].Source.Subject)], MapGroups);
        var rows = Sample(table, people.SelectMany(own => own), MapGroups, MapPoints);
        if (rows.Length < LeastMapPoints)
        {
            return diagnostics;
        }

        var sample = table.Take(rows);
        List<FeatureMap> maps = [Map(Winner.Blocks, fitter.Features.Gather(Winner.Blocks, table, rows))];
        if (rival is not null)
        {
            var blocks = rival.TrainedInEpochs.FirstOrDefault() is { } network
                ? fitter.Fit(new Pipeline(rival.Filter, [], network), fitter.Folds[0]).Blocks
                : [.. rival.Features.Cast<Feature>().Select(feature => fitter.Fit(rival.Filter, feature))];
            maps.Add(Map(blocks, fitter.Features.Gather(blocks, sample, [.. sample.Indices])));
        }

        return diagnostics with
        {
            Maps = [.. maps.OrderBy(map => map.Deep)],
            People = [.. sample.Rows.Select(row => row.Source.Subject)],
            Classes = [.. sample.Rows.Select(row => row.Class)],
        };
    }

    private FeatureMap Map(IReadOnlyList<FeatureBlock> blocks, Matrix features)
    {
        // A network that is its own learner has its logits before its embedding.
        if (blocks is [{ Fitted: NetworkFeature { Trained.EmbeddingSize: var size } }])
        {
            features = features.TakeColumns([.. Enumerable.Range(features.Columns - size, size)]);
        }

        var (x, y) = Tsne.Embed(Standardizer.Fit(features).Apply(features), fitter.Settings.Seed);
        var name = string.Join(" + ", blocks.Select(block => block.Stage.Name).Distinct());
        return new FeatureMap(
            name, Deep: blocks.Any(block => block.Stage.Traits.TrainsInEpochs), Rounded(x), Rounded(y));

        static float[] Rounded(float[] places) => Array.ConvertAll(places, place => MathF.Round(place, 2));
    }

    private RunDiagnostics WithInformativeness(RunDiagnostics diagnostics)
    {
        var sample = fitter.Training.Take(
            Sample(fitter.Training, fitter.Training.Indices, InformativeClasses, InformativeWindows));

        // Behind a band-pass, the emptied frequencies would show only what leaks into them from the pass band.
        var broadband = Winner.Pipeline.Filter with { LowHz = new Preprocessing().LowHz, HighHz = null };
        var windows = fitter.Features.Windows(fitter.Design(broadband), sample);
        var sessions = Number(sample.Rows.Select(row => row.Source.Session));
        var states = Number(sample.Rows.Select(row => row.Source.Entry.Labels.GetValueOrDefault("state", "")));
        return diagnostics with
        {
            Informativeness = Informativeness.Measure(windows, sample.Labels.Classes, sessions, states),
            InformativenessSample = Invariant(
                $"{sample.Count} training windows of {sample.Classes.Count} classes, before any band-pass"),
        };
    }

    private RunDiagnostics WithBumps(RunDiagnostics diagnostics, Pipeline? pipeline)
    {
        if (pipeline is null)
        {
            return diagnostics;
        }

        var bumps = pipeline.Features.OfType<Bumps>().First();
        var one = fitter.Training.Take([fitter.Training.Count / 2]);
        var shape = fitter.Training.Shape;
        var band = bumps.Bands is [var first, ..]
            ? first
            : new[] { Band.Alpha, Band.Theta, Band.Beta }.First(usual => MorletBank.Holds(shape, usual));
        var signal = fitter.Features.Windows(fitter.Design(pipeline.Filter), one).ToMatrix().Row(0)[^shape.Samples..];
        return diagnostics with
        {
            Bumps = bumps.Picture(signal, shape.RateHz, band),
            BumpSample = Invariant(
                $"{band.Name} at {shape.Channels[^1]}, from {one.StartSeconds(0):0.#} s of {one.Rows[0].Source.Name}"),
        };
    }
}
