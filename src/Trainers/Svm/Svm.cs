using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>How a support vector machine compares two rows of standardised features.</summary>
public enum SvmKernel
{
    /// <summary>exp(−γ‖x − y‖²).</summary>
    Rbf,

    /// <summary>x·y.</summary>
    Linear,
}

/// <summary>A support vector machine for each pair of classes, as in LIBSVM and scikit-learn's <c>SVC</c>.</summary>
public sealed record Svm : Learner
{
    /// <summary>The kernel.</summary>
    public SvmKernel Kernel { get; init; } = SvmKernel.Rbf;

    /// <summary>The price of a row inside the margin. Smaller is smoother.</summary>
    public double C { get; init; } = 10;

    /// <summary>
    /// γ of the RBF kernel. Null takes 1 over the number of features that vary, which is scikit-learn's <c>scale</c>.
    /// </summary>
    public double? Gamma { get; init; }

    /// <summary>Multiplies γ, so that one setting suits any number of features.</summary>
    public double GammaFactor { get; init; } = 1;

    /// <summary>
    /// Whether training rows that lie far outside their class, as artefacts do, are left out of the fit.
    /// </summary>
    public bool Robust { get; init; }

    internal override string Name => "svm";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) => Kernel switch
    {
        SvmKernel.Linear => [Dimension.Steps(nameof(C), 0.0001, 0.001, 0.01, 0.1, 1)],
        _ =>
        [
            Dimension.Steps(nameof(C), 0.3, 1, 3, 10, 30, 100),
            Dimension.Steps(nameof(GammaFactor), 0.03, 0.1, 0.3, 1, 3),
        ],
    };

    internal override double Cost(int rows, int columns, int classes)
    {
        var pairs = classes * (classes - 1) / 2.0;
        var pairRows = 2.0 * rows / classes;
        var passes = rows <= PairTrainer.MostSharedRows ? 1 : 3 * Math.Max(1, pairRows / PairTrainer.MostCachedRows);

        // A hard linear margin between classes that overlap takes many more steps than any other.
        var stepsPerRow = Kernel == SvmKernel.Linear && pairRows > columns
            ? Math.Min(Smo.MostStepsPerRow, 4 + (20 * C * columns))
            : 4;
        return 0.005 + Costs.Products(passes * (double)rows * rows * (columns + 100))
            + (pairs * (5e-5 + (pairRows * (pairRows + 200) * stepsPerRow * 5e-10)));
    }

    internal override FittedLearner Fit(TrainingSet training)
    {
        Require(C is >= 1e-12 and <= 1e12, "c must be from 1e-12 to 1e12");
        Require(
            Gamma is null or (> 0 and <= 1e6) && GammaFactor is > 0 and <= 1e6,
            "gamma and gamma-factor must be above 0 and at most 1e6");
        Require(Enum.IsDefined(Kernel), "kernel must be rbf or linear");
        return PresentClasses.Fit(
            Robust ? ArtefactRows.Without(training) : training, present => new PairTrainer(this, present).Train());
    }
}
