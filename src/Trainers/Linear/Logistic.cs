using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>Multinomial logistic regression with an L2 penalty. Its embedding is its logits.</summary>
public sealed record Logistic : Learner
{
    internal const double Tolerance = 2e-5;

    /// <summary>
    /// The weight of the summed log-loss against half the squared weights, as in scikit-learn. Smaller is smoother.
    /// </summary>
    public double C { get; init; } = 0.1;

    /// <summary>The most steps of the optimiser.</summary>
    public int Iterations { get; init; } = 200;

    /// <summary>
    /// Whether training rows that lie far outside their class, as artefacts do, are left out of the fit.
    /// </summary>
    public bool Robust { get; init; }

    internal override string Name => "logistic";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        [Dimension.Steps(nameof(C), 0.001, 0.01, 0.1, 1, 10)];

    internal override double Cost(int rows, int columns, int classes)
    {
        var products = Costs.Products(4.0 * rows * columns * (classes + 24));
        var step = products + (1e-8 * classes * columns) + (2e-9 * rows * (classes + 50));
        return 0.005 + (Math.Min(Iterations, 100) * step);
    }

    internal override FittedLearner Fit(TrainingSet training)
    {
        Require(C > 0 && double.IsFinite(C), "c must be above 0");
        Require(Iterations > 0, "iterations must be 1 or more");
        return PresentClasses.Fit(Robust ? ArtefactRows.Without(training) : training, present =>
        {
            var standardizer = Standardizer.Fit(present.Features);
            var rows = standardizer.Apply(present.Features);
            var classes = present.Labels.ClassCount;
            var size = classes * rows.Columns;
            var errors = new Matrix(rows.Rows, classes);
            var best = Lbfgs.Minimize(
                size + classes,
                (point, gradient) => Loss(rows, present.Labels, errors, point, gradient),
                Iterations,
                Tolerance);
            var weights = new Matrix(classes, rows.Columns, best[..size]);
            return new LinearModel(
                standardizer, weights, bias: best[size..], confidence: 1, new(() => Matrix.Identity(classes)));
        });
    }

    /// <summary>The mean loss of a row at a point that holds the weights of each class and then the biases.</summary>
    internal double Loss(Matrix rows, Labels labels, Matrix errors, float[] point, float[] gradient)
    {
        var size = labels.ClassCount * rows.Columns;
        var penalty = 1 / (C * rows.Rows);
        var balance = PresentClasses.BalancingWeights(labels);
        Array.Clear(errors.Data);
        Gemm.Add(errors, rows, new MatrixSpan(point, labels.ClassCount, rows.Columns).Transposed);
        TensorPrimitives.Multiply(point, (float)penalty, gradient);
        var biasGradient = gradient.AsSpan(size);
        biasGradient.Clear();
        var loss = penalty / 2 * TensorPrimitives.SumOfSquares<float>(point.AsSpan(0, size));
        for (var row = 0; row < rows.Rows; row++)
        {
            var error = errors.Row(row);
            var label = labels.Classes[row];
            var weight = balance[labels.Classes[row]] / rows.Rows;
            TensorPrimitives.Add(error, point.AsSpan(size), error);
            var own = error[label];
            loss += weight * (Softmax.InPlace(error) - own);
            error[label]--;
            TensorPrimitives.Multiply(error, weight, error);
            TensorPrimitives.Add(error, biasGradient, biasGradient);
        }

        Gemm.Add(new MatrixSpan(gradient, labels.ClassCount, rows.Columns), MatrixSpan.TransposeOf(errors), rows);
        return loss;
    }
}
