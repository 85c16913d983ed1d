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
}
