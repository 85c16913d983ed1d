using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>A learner that is ready to score.</summary>
internal abstract class FittedLearner
{
    public abstract int EmbeddingSize { get; }

    /// <summary>
    /// The steps by which a stepwise <see cref="Fusion"/> chose its groups. Null for any other learner.
    /// </summary>
    public virtual FusionChoice? Choice => null;

    /// <summary>Finite logits, a column for each class: their softmax is the probabilities.</summary>
    public abstract Matrix Scores(Matrix features);

    /// <summary>
    /// A vector for each row, in which rows of one class lie close together, even for a class that training never saw.
    /// </summary>
    public abstract Matrix Embed(Matrix features);

    /// <summary>The same two computations from [batch, features].</summary>
    public abstract (Value Scores, Value Embedding) Write(Value features);
}
