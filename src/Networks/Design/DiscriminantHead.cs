using TorchSharp;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>
/// A last layer that is solved after training, by linear discriminant analysis of the embedding. Gradient descent
/// stops improving once the training windows are told apart, whereas this also discounts every direction in which the
/// windows of one class vary.
/// </summary>
internal sealed class DiscriminantHead
{
    /// <summary>Solving holds a square matrix of this size.</summary>
    public const int MostUnits = 4096;

    // From this many classes on, the angle to a class's mean is more robust to a change of state than the distance.
    private const int LeastClassesForAngles = 10;

    // What wanders within a recording also differs between recordings. So the mean of this many neighbouring windows
    // counts as noise a second time.
    private const int SlowWindows = 5;

    private const double Tiny = 1e-6;
    private readonly Weights centre;
    private readonly Weights directions;
    private readonly Weights means;
    private readonly double shrinkage;

    /// <param name="embedding">[1, units].</param>
    /// <param name="known">Which classes have training windows.</param>
    /// <param name="shrinkage">How far the covariance within classes moves towards a multiple of the identity.</param>
    public DiscriminantHead(Node embedding, bool[] known, double shrinkage)
    {
        this.shrinkage = shrinkage;
        var units = embedding.Shape[1];
        var classes = known.Count(isKnown => isKnown);
        var axes = Math.Clamp(classes - 1, 1, units);
        centre = Weights.Unset(units);
        directions = Weights.Unset(axes, units);
        means = Weights.Unset(known.Length, axes);
        var point = (embedding - centre).Project(directions);
        Logits = classes >= LeastClassesForAngles
            ? point.Cosines(means)
            : (point.Project(means) - (means.Square().Mean(1) * (axes / 2.0))) * (1.0 / axes);
    }

    public Node Logits { get; }

    /// <summary>
    /// With class means M, covariance S within classes and M·S⁻¹·Mᵀ = V·Λ·Vᵀ, the directions are S⁻¹·Mᵀ·V·Λ^(−1/2).
    /// </summary>
    /// <param name="embeddings">Of the training windows, in time order.</param>
    /// <param name="classes">Of each.</param>
    /// <param name="set">Takes each part of the solution.</param>
    public void Solve(Tensor embeddings, Tensor classes, Action<Node, Tensor> set)
    {
        using var scope = NewDisposeScope();
        var members = nn.functional.one_hot(classes, means.Shape[0]).@float();
        var counts = members.sum(dim: 0).unsqueeze(1);
        var mean = embeddings.mean([0]);
        var deviation = embeddings.std(0) + Tiny;
        var rows = (embeddings - mean) / deviation;
        var classMeans = members.t().matmul(rows) / counts.clamp_min(1);
        var solved = linalg.solve(Within(rows - classMeans.index_select(0, classes)), classMeans.t());
        var (values, vectors) = linalg.eigh(classMeans.matmul(solved).@double(), 'L');
        var axes = directions.Shape[0];
        var scales = values.clamp_min((values.max().ToDouble() * Tiny) + Tiny).rsqrt();
        var found = solved.matmul((vectors * scales).narrow(1, -axes, axes).@float());
        set(centre, mean);
        set(directions, found.t() / deviation);
        set(means, classMeans.matmul(found));
    }

    private Tensor Within(Tensor residuals)
    {
        var slow = Enumerable.Range(0, SlowWindows).Select(shift => residuals.roll(shift, 0))
            .Aggregate((a, b) => a + b);
        var scatter = (residuals.t().matmul(residuals) + (slow.t().matmul(slow) / SlowWindows)) / residuals.shape[0];
        var sphere = eye(scatter.shape[0], device: scatter.device) * (scatter.diag().mean() + Tiny);
        return (scatter * (1 - shrinkage)) + (sphere * shrinkage);
    }
}
