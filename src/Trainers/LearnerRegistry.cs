namespace EegMl.Trainers;

/// <summary>The classical learners.</summary>
internal static class LearnerRegistry
{
    /// <summary>Each learner with its default options.</summary>
    public static IReadOnlyList<Learner> All { get; } =
    [
        new Lda(),
        new Mahalanobis(),
        new Svm(),
        new FastTree(),
        new LightGbm(),
        new Logistic(),
        new Fusion(),
    ];
}
