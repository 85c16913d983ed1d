using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Turns the answers on the test set into its scores.</summary>
internal static class TestScoring
{
    /// <summary>Keeps one window that rules a class out from deciding alone.</summary>
    private const float LeastProbability = 1e-6f;

    /// <summary>The scores of single windows.</summary>
    public static TestScores Headline(IReadOnlyList<TestPrediction> answers, int seed)
    {
        var pairs = answers.Select(answer => answer.Pair).ToList();
        return new TestScores
        {
            Windows = answers.Count,
            Accuracy = Accuracy.Plain(pairs),
            BalancedAccuracy = Accuracy.Balanced(pairs),
            Precision = Accuracy.Precision(pairs),
            Auc = RocArea.Of(answers),
            Chance = 1.0 / answers.Max(answer => answer.Classes.Count),
            Interval = Bootstrap.Interval(answers, seed),
            Recordings = By(answer => answer.Row.Source.Name, Accuracy.Plain),
            People = By(answer => answer.Row.Source.Subject, Accuracy.Balanced),
            Folds = By(answer => $"{answer.Fold}", Accuracy.Balanced),
        };

        GroupScore[] By(Func<TestPrediction, string> name, Func<IEnumerable<(string, string)>, double> score) =>
            [.. answers.GroupBy(name)
                .Select(group => new GroupScore(group.Key, group.Count(), score(group.Select(answer => answer.Pair))))];
    }

    // A decision sums log-probabilities over neighbouring windows. Events differ from one window to the next, and
    // pooling them by their class would use the answer, so only recordings of one class are pooled.
    public static IEnumerable<PooledScore> Pooled(IReadOnlyList<TestPrediction> answers, WindowShape shape)
    {
        var runs = answers.GroupBy(answer => (answer.Fold, answer.Row.Source)).Select(run => run.ToList()).ToList();
        if (runs.Exists(run => run.Exists(answer => answer.Row.Class != run[0].Row.Class)))
        {
            yield break;
        }

        // Overlapping samples count once, and gaps not at all.
        int SamplesIn(TestPrediction[] chunk) =>
            shape.Samples
            + chunk.Zip(chunk.Skip(1), (a, b) => Math.Min(shape.Samples, b.Row.Start - a.Row.Start)).Sum();

        // A length that only the longer recordings reach would be scored on other data than the rest.
        bool NearlyAllReach(int size) => runs.Count(run => run.Count >= size) >= 0.9 * runs.Count;
        foreach (var size in new[] { 1, 2, 3, 5, 10, 15, 30 }.Where(NearlyAllReach))
        {
            var decisions = runs.SelectMany(run => run.Chunk(size)).Where(chunk => chunk.Length == size).ToList();
            var seconds = decisions.Average(SamplesIn) / shape.RateHz;
            yield return new PooledScore(
                size, seconds, decisions.Count,
                Accuracy.Balanced(decisions.Select(chunk => (chunk[0].Row.Class, Decide(chunk)))));
        }
    }

    /// <summary>The class with the highest mean log-probability.</summary>
    public static string Decide(TestPrediction[] chunk)
    {
        var sums = new float[chunk[0].Classes.Count];
        var logs = new float[sums.Length];
        foreach (var answer in chunk)
        {
            TensorPrimitives.Add(answer.Probabilities, LeastProbability, logs);
            TensorPrimitives.Log<float>(logs, logs);
            TensorPrimitives.Add<float>(sums, logs, sums);
        }

        return chunk[0].Classes[Accuracy.Best(sums)];
    }
}
