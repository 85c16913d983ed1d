using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What all rows of a comparison work with.</summary>
/// <param name="Search">The search that they are part of.</param>
/// <param name="Space">The options that they may vary.</param>
/// <param name="Learners">The classical learners: the columns of the table.</param>
/// <param name="Exporter">Measures each cell's size and speed.</param>
internal sealed record ComparisonContext(
    SearchContext Search, SearchSpace Space, IReadOnlyList<Stage> Learners, Exporter Exporter)
{
    private readonly SearchBudget untimed = new(Search, new Deadline(null));

    /// <summary>Whether a pipeline fits the memory, and is not absurdly slow.</summary>
    public bool IsReasonable(Pipeline pipeline) => untimed.Allows(pipeline, []);
}
