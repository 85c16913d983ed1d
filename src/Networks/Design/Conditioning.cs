using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>From microvolts, [1, channels, samples], to numbers that a network learns from quickly.</summary>
internal static class Conditioning
{
    // A share of the mean eigenvalue. Without it, whitening would blow up the directions that an average reference or
    // ICA has emptied.
    private const double Shrinkage = 0.02;
    private const double Tiny = 1e-12;

    public static Node Condition(this Node x, Recipe recipe, int lag)
    {
        if (recipe.PreEmphasis)
        {
            x -= x.Gather(2, [.. Enumerable.Range(0, x.Shape[2]).Select(sample => Math.Max(sample - lag, 0))]);
        }

        x = recipe.Scaling switch
        {
            InputScaling.Whiten => Fitted(x, Whitening).MatMul(x),
            InputScaling.Channel => Fitted(x, covariance => covariance.diag().rsqrt().diag()).MatMul(x),
            _ => x,
        };
        return recipe.NormalizeWindows ? x / (x.Square().Mean(2, keep: true).Mean(1, keep: true) + Tiny).Sqrt() : x;
    }

    /// <summary>Rows that whiten the mean of some covariances, the direction of most power first.</summary>
    public static Node PrincipalAxes(Node covariances) =>
        new Statistic(covariances.Shape[1..], covariances, (batch, _) => Sums(batch.@double()), sums =>
        {
            var (values, vectors) = linalg.eigh(Covariance(sums, covariances.Shape[1]), 'L');
            return (vectors * values.rsqrt()).t().flip(0).@float();
        });

    /// <summary>
    /// A matrix made from the mean covariance. Each window counts the same whatever its power, so that artefacts do not
    /// decide it.
    /// </summary>
    private static Statistic Fitted(Node x, Func<Tensor, Tensor> fromCovariance) =>
        new([x.Shape[1], x.Shape[1]], x,
            (batch, _) => Sums(batch.matmul(batch.transpose(1, 2)).@double() / batch.shape[2]),
            sums => fromCovariance(Covariance(sums, x.Shape[1])).@float());

    /// <summary>
    /// Three things in one row: the sum of the covariances at unit power, the sum of their log powers, and the number
    /// of windows that are not flat.
    /// </summary>
    private static Tensor Sums(Tensor covariances)
    {
        var power = covariances.diagonal(0, 1, 2).mean([1]).reshape(-1, 1, 1);
        var live = (power > Tiny).@double();
        power = power.clamp_min(Tiny);
        var atUnitPower = (covariances / power).sum(dim: 0).flatten();
        var logPowers = (power.log() * live).sum().reshape(1);
        return cat([atUnitPower, logPowers, live.sum().reshape(1)]);
    }

    /// <summary>The mean of those covariances, shrunk, at the geometric mean of the powers.</summary>
    private static Tensor Covariance(Tensor sums, int channels)
    {
        var means = sums / sums[-1].clamp_min(1);
        var atUnitPower = means.narrow(0, 0, channels * channels).reshape(channels, channels);
        return (atUnitPower + (Shrinkage * eye(channels, dtype: float64, device: sums.device))) * means[-2].exp();
    }

    /// <summary>
    /// The symmetric inverse root, which of all whitenings keeps each output nearest to its electrode.
    /// </summary>
    private static Tensor Whitening(Tensor covariance)
    {
        var (values, vectors) = linalg.eigh(covariance, 'L');
        return (vectors * values.rsqrt()).matmul(vectors.t());
    }
}
