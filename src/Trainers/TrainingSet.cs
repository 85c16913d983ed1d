using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>What a learner is fitted on. It never writes to <paramref name="Features"/>.</summary>
/// <param name="Features">A row for each window.</param>
/// <param name="Labels">The class of each row.</param>
/// <param name="SlotNames">
/// The name of each column. In a join, each starts with its feature and a colon: <c>welch:O1/10Hz</c>.
/// </param>
/// <param name="Seed">For any random choice.</param>
internal sealed record TrainingSet(Matrix Features, Labels Labels, IReadOnlyList<string> SlotNames, int Seed)
{
    /// <summary>
    /// A shorter embedding is padded to this length, as far as the features allow. See <see cref="PaddedEmbedding"/>.
    /// </summary>
    public int WantedEmbeddingSize { get; init; }
}
