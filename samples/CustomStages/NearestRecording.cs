using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Trainers;

namespace CustomStages;

internal sealed record Template(int Class, float[] Mean);

// Keeps the mean of each class in each recording, and scores a class by the nearest of its means.
internal sealed record NearestRecording : CustomLearner<Template[]>
{
    public bool Cosine { get; init; }

    public override IEnumerable<Dimension> SearchSpace(WindowShape shape) =>
        [Dimension.Choice(nameof(Cosine), false, true)];

    public override Template[] Fit(TrainingRows training) =>
    [
        .. Enumerable.Range(0, training.Count)
            .GroupBy(row => (Class: training.Classes[row], training.Origins[row].Recording))
            .Select(rows => new Template(rows.Key.Class, MeanOf(training, [.. rows]))),
    ];

    public override void Score(Template[] state, ReadOnlySpan<float> features, Span<float> scores)
    {
        scores.Fill(float.MinValue);
        foreach (var (label, mean) in state)
        {
            var score = Cosine
                ? TensorPrimitives.CosineSimilarity(features, mean)
                : -TensorPrimitives.Distance(features, mean);
            scores[label] = Math.Max(scores[label], score);
        }
    }

    private static float[] MeanOf(TrainingRows training, int[] rows)
    {
        var mean = new float[training.FeatureCount];
        foreach (var row in rows)
        {
            TensorPrimitives.MultiplyAdd(training[row], 1f / rows.Length, mean, mean);
        }

        return mean;
    }
}
