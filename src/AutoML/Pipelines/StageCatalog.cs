using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>Every stage that a pipeline may name: the registries, and the networks that were plugged in.</summary>
internal sealed class StageCatalog(IReadOnlyList<Network> networks)
{
    public IReadOnlyList<Network> Networks => networks;

    public IEnumerable<Stage> Features => [.. FeatureRegistry.Known, .. networks];

    public IEnumerable<Stage> Learners => [.. LearnerRegistry.All, .. networks];

    public IEnumerable<Stage> All => [new Preprocessing(), .. FeatureRegistry.Known, .. Learners];

    /// <summary>With the kinds of those stages that it does not know yet.</summary>
    public StageCatalog Including(IEnumerable<Stage> stages)
    {
        var kinds = stages.Select(stage => stage.GetType()).Distinct().Except(All.Select(stage => stage.GetType()));
        return new StageCatalog([.. networks, .. kinds.Select(Activator.CreateInstance).OfType<Network>()]);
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
}
