using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>Linear discriminant analysis with a shrunk covariance. Its embedding is the whitened projection on the discriminant directions.</summary>
public sealed record Lda : Learner
{
    /// <summary>From 0 to 1: how far the covariance moves towards a multiple of the identity. Null takes the estimate of Ledoit and Wolf.</summary>
    public double? Shrinkage { get; init; } = 0.1;

    internal override string Name => "lda";

    /// <summary>A model for each shrinkage. They share the covariance, which is most of the cost of a fit.</summary>
    internal static IReadOnlyList<FittedLearner> FitMany(TrainingSet training, IReadOnlyList<double?> shrinkages)
    {
        foreach (var shrinkage in shrinkages)
        {
            new Lda { Shrinkage = shrinkage }.Require(shrinkage is null or (>= 0 and <= 1), "shrinkage must be from 0 to 1, or none to estimate it");
        }

        return Discriminant.Fit(training, Pooling.ByClass, shrinkages);
    }

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) => [Dimension.Steps(nameof(Shrinkage), 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9)];

    internal override double Cost(int rows, int columns, int classes) => Discriminant.Cost(rows, columns, classes);

    internal override FittedLearner Fit(TrainingSet training) => FitMany(training, [Shrinkage])[0];
}
