using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>
/// Lets a learner assume finite features and two or more classes, each with a row. The absent classes come back with no
/// probability.
/// </summary>
internal static class PresentClasses
{
    public static FittedLearner Fit(TrainingSet training, Func<TrainingSet, FittedLearner> fit)
    {
        var features = training.Features;
        var labels = training.Labels;
        if (features.Data.Length == 0)
        {
            throw new BadInputException(
                $"There is nothing to learn from: {features.Rows} windows with {features.Columns} features.");
        }

        if (!TensorPrimitives.IsFiniteAll<float>(features.Data))
        {
            var place = Array.FindIndex(features.Data, value => !float.IsFinite(value));
            var slot = training.SlotNames[place % features.Columns];
            throw new BadInputException(
                $"Feature {slot} is NaN or infinite in a training window. Leave out that window or that feature.");
        }

        var present = labels.Classes.Distinct().Order().ToList();
        var places = Enumerable.Range(0, labels.ClassCount).Select(label => present.IndexOf(label)).ToArray();
        var renumbered = labels with
        {
            Classes = Array.ConvertAll(labels.Classes, label => places[label]),
            ClassCount = present.Count,
        };
        var own = training with { Labels = renumbered };
        var fitted = present.Count == 1 ? LinearModel.OfOneClass(features) : PaddedEmbedding.Of(fit(own), own);
        return present.Count == labels.ClassCount ? fitted : new Widened(fitted, places);
    }

    /// <summary>The rows of each class.</summary>
    public static int[][] Members(Labels labels) =>
        [.. Enumerable.Range(0, labels.Classes.Length).GroupBy(row => labels.Classes[row])
            .OrderBy(own => own.Key).Select(own => own.ToArray())];

    /// <summary>
    /// For each class, the weight of a row that makes all classes weigh the same. The rows' mean weight is 1.
    /// </summary>
    public static float[] BalancingWeights(Labels labels) =>
        Array.ConvertAll(labels.Counts(), count => (float)labels.Classes.Length / labels.ClassCount / count);

    private sealed class Widened(FittedLearner inner, int[] places) : FittedLearner
    {
        // Below the lowest logit by so much that no temperature brings an absent class back.
        private const float Drop = 10_000;

        public override int EmbeddingSize => inner.EmbeddingSize;

        public override FusionChoice? Choice => inner.Choice;

        public override Matrix Embed(Matrix features) => inner.Embed(features);

        public override Matrix Scores(Matrix features)
        {
            var present = inner.Scores(features);
            var all = Matrix.Uninitialized(features.Rows, places.Length);
            for (var row = 0; row < all.Rows; row++)
            {
                var absent = TensorPrimitives.Min<float>(present.Row(row)) - Drop;
                for (var label = 0; label < places.Length; label++)
                {
                    all[row, label] = places[label] < 0 ? absent : present[row, places[label]];
                }
            }

            return all;
        }

        public override (Value Scores, Value Embedding) Write(Value features)
        {
            var (present, embedding) = inner.Write(features);
            var absent = present.Apply("ReduceMin", ("axes", new[] { 1 })) + -Drop;
            var columns = Array.ConvertAll(places, place => place + 1);
            return (Value.Concat([absent, present], 1).Gather(1, columns), embedding);
        }
    }
}
