using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// Every stage that a pipeline may name: the registries, the networks that were plugged in, and the user's own.
/// </summary>
internal sealed record StageCatalog(IReadOnlyList<Network> Networks)
{
    /// <summary>The features and learners that a program has handed in, with their options.</summary>
    public IReadOnlyList<Stage> Given { get; private init; } = [];

    /// <summary>Each kind of feature and learner that is the user's own, with its default options.</summary>
    public IReadOnlyList<Stage> Custom { get; private init; } = [];

    public IEnumerable<Stage> Features => [.. FeatureRegistry.Known, .. Networks, .. Custom.OfType<Feature>()];

    public IEnumerable<Stage> Learners => [.. LearnerRegistry.All, .. Networks, .. Custom.OfType<Learner>()];

    public IEnumerable<Stage> All => [new Preprocessing(), .. Features.Union(Learners)];

    /// <summary>With the kinds of those stages that it does not know yet, so that text may name them.</summary>
    public StageCatalog Including(IEnumerable<Stage> stages) =>
        stages.Aggregate(this, (catalog, stage) => catalog.Including(stage));

    /// <summary>With further features and learners that a search tries first.</summary>
    public StageCatalog Trying(IReadOnlyList<Stage> stages) =>
        stages.FirstOrDefault(stage => stage is not (Feature or Learner)) is { } other
            ? throw new BadInputException(
                $"{other} is neither a feature nor a learner. Give networks to WithNetworks, and a filter as --filter.")
            : Including(stages) with { Given = [.. Given, .. stages] };

    /// <summary>The usual stages of one kind as text, followed by the given ones.</summary>
    public IReadOnlyList<string> WithGiven<T>(IEnumerable<string> usual)
        where T : Stage => [.. usual.Union(Given.OfType<T>().Select(stage => stage.ToString()))];

    /// <summary>Refuses stored trials that another program made with stages of its own.</summary>
    public void CheckKnows(IEnumerable<Trial> trials, string run)
    {
        var unknown = trials.SelectMany(trial => trial.Members)
            .SelectMany(member => StageText.Split(member.Pipeline, '>').SelectMany(step => StageText.Split(step, '+')))
            .Select(stage => stage.Split('(')[0])
            .Except(All.Select(stage => stage.Name))
            .ToList();
        if (unknown.Count > 0)
        {
            throw new BadInputException(
                $"{run} has trials with {Spelling.List(unknown)}, which this program does not have. "
                + "Use the program that made them, with the same WithStages and WithNetworks.");
        }
    }

    /// <summary>Why a learner cannot run on this machine or on windows of this shape, or null.</summary>
    public static string? Obstacle(Stage learner, WindowShape shape)
    {
        if (learner is not Network network)
        {
            return ((Learner)learner).Unavailable;
        }

        try
        {
            network.Cost(shape, classes: 2);
            return network.Unavailable;
        }
        catch (BadInputException error)
        {
            return error.Message;
        }
    }

    private StageCatalog Including(Stage stage)
    {
        var defaults = CustomStages.DefaultOf(stage);
        return All.FirstOrDefault(known => Spelling.Same(known.Name, stage.Name)) switch
        {
            null when defaults is Network network => this with { Networks = [.. Networks, network] },
            null => this with { Custom = [.. Custom, defaults] },
            var known when known.GetType() == stage.GetType() => this,
            var known => throw new BadInputException(
                $"{stage.GetType().FullName} would be called {stage.Name} in pipelines, as "
                + $"{known.GetType().FullName} is. Give its type another name."),
        };
    }
}
