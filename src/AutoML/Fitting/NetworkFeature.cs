using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// A trained network as a feature: its embedding, after its first <paramref name="classes"/> logits where it is also
/// the learner.
/// </summary>
internal sealed class NetworkFeature(TrainedNetwork trained, int classes) : FittedFeature
{
    public TrainedNetwork Trained => trained;

    public override IReadOnlyList<string> SlotNames { get; } =
        [.. Enumerable.Range(-classes, classes + trained.EmbeddingSize).Select(unit => $"unit{unit}")];

    /// <summary>What was done to the signal that it was trained on, in a run that adapts.</summary>
    public SignalAlignment? Input { get; init; }

    public override Alignment? Alignment => Input?.Before(this);

    /// <summary>The learner that takes the logits and the embedding apart again.</summary>
    public FittedLearner Head => new Passing(classes, trained.EmbeddingSize);

    private string[] Outputs => classes > 0 ? ["scores", "embedding"] : ["embedding"];

    public override Matrix Transform(WindowSet windows)
    {
        using var session = new GraphSession(trained.Model);
        return Matrix.JoinColumns(session.Run(windows, Outputs));
    }

    public override Value Write(Value windows)
    {
        var outputs = windows.Graph.Inline(trained.Model, windows);
        return Value.Concat([.. Outputs.Select(name => outputs[name])], 1);
    }

    private sealed class Passing(int classes, int embeddingSize) : FittedLearner
    {
        public override int EmbeddingSize => embeddingSize;

        public override Matrix Scores(Matrix features) => features.TakeColumns([.. Enumerable.Range(0, classes)]);

        public override Matrix Embed(Matrix features) =>
            features.TakeColumns([.. Enumerable.Range(classes, embeddingSize)]);

        public override (Value Scores, Value Embedding) Write(Value features) =>
            (features.Slice(1, 0, classes), features.Slice(1, classes, classes + embeddingSize));
    }
}
