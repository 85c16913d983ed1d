using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// The class whose mean is nearest by Mahalanobis distance, under the covariance of all rows about their own class
/// means.
/// </summary>
public sealed record Mahalanobis : Learner
{
    /// <summary>
    /// From 0 to 1: the share by which the correlations between features are reduced. At 0 this is the textbook
    /// distance.
    /// </summary>
    public double Shrinkage { get; init; } = 0.01;

    internal override string Name => "mahalanobis";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        [Dimension.Steps(nameof(Shrinkage), 0.001, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9)];

    internal override double Cost(int rows, int columns, int classes) => Discriminant.Cost(rows, columns, classes);

    internal override FittedLearner Fit(TrainingSet training)
    {
        Require(Shrinkage is >= 0 and <= 1, "shrinkage must be from 0 to 1");
        return Discriminant.Fit(training, Pooling.ByRow, new Lda { Shrinkage = Shrinkage });
    }
}
