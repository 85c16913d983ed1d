using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Trains on <see cref="PerturbedWindows"/> beside the real ones, so that the learner leans less on what changes between recordings.</summary>
internal sealed record Augmentation : Stage
{
    /// <summary>Perturbed copies of each training window.</summary>
    public int Copies { get; init; } = 1;

    internal override string Name => "augment";
}
