using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>A classifier of feature vectors. It standardises them itself, and weighs all classes equally.</summary>
public abstract record Learner : Stage
{
    internal Learner()
    {
    }

    /// <summary>Why it cannot run on this machine, or null.</summary>
    internal virtual string? Unavailable => null;

    /// <summary>Roughly the seconds that a fit takes on one core.</summary>
    internal abstract double Cost(int rows, int columns, int classes);

    internal abstract FittedLearner Fit(TrainingSet training);
}

/// <summary>What a learner is fitted on. It never writes to <paramref name="Features"/>.</summary>
/// <param name="Features">A row for each window.</param>
/// <param name="Labels">The class of each row.</param>
/// <param name="SlotNames">The name of each column. In a join, each starts with its feature and a colon: <c>welch:O1/10Hz</c>.</param>
/// <param name="Seed">For any random choice.</param>
internal sealed record TrainingSet(Matrix Features, Labels Labels, IReadOnlyList<string> SlotNames, int Seed);

/// <summary>A learner that is ready to score.</summary>
internal abstract class FittedLearner
{
    public abstract int EmbeddingSize { get; }

    /// <summary>The steps by which a stepwise <see cref="Fusion"/> chose its groups. Null for any other learner.</summary>
    public virtual FusionChoice? Choice => null;

    /// <summary>Finite logits, a column for each class: their softmax is the probabilities.</summary>
    public abstract Matrix Scores(Matrix features);

    /// <summary>A vector for each row, in which rows of one class lie close together, even for a class that training never saw.</summary>
    public abstract Matrix Embed(Matrix features);

    /// <summary>The same two computations from [batch, features].</summary>
    public abstract (Value Scores, Value Embedding) Write(Value features);
}
