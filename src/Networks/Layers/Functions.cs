using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Nodes that keep the shape and hold no weights.</summary>
internal static class Functions
{
    /// <summary>Keeps the logarithm of a power finite. It suits signal that was scaled to about 1.</summary>
    public const double LeastPower = 1e-4;

    public static Node Relu(this Node x) => x.Apply("Relu", t => t.relu());

    public static Node Elu(this Node x) => x.Apply("Elu", t => t.elu());

    public static Node Sigmoid(this Node x) => x.Apply("Sigmoid", t => t.sigmoid());

    public static Node Tanh(this Node x) => x.Apply("Tanh", t => t.tanh());

    public static Node Log(this Node x) => x.Apply("Log", t => t.log());

    public static Node Sqrt(this Node x) => x.Apply("Sqrt", t => t.sqrt());

    /// <summary>Along the last axis.</summary>
    public static Node Softmax(this Node x) => x.Apply("Softmax", t => t.softmax(-1));

    public static Node Square(this Node x) => new Operation(x.Shape, [x], t => t[0].square(), v => v[0] * v[0]);

    public static Node AtLeast(this Node x, double floor) =>
        new Operation(x.Shape, [x], t => t[0].clamp_min(floor), v => v[0].AtLeast(floor));

    /// <summary>The logarithm of the mean square along an axis.</summary>
    public static Node LogPower(this Node x, int axis) => (x.Square().Mean(axis) + LeastPower).Log();

    /// <summary>Zero mean and unit deviation along an axis.</summary>
    public static Node ZScore(this Node x, int axis)
    {
        var centred = x - x.Mean(axis, keep: true);
        return centred / (centred.Square().Mean(axis, keep: true).Sqrt() + 1e-5);
    }

    public static Node Dropout(this Node x, double share) =>
        share == 0 ? x : new Disturbance(x, (t, random) => t * DropoutMask.Draw(t.shape, share, random).to(t.device));

    /// <summary>Silences whole channels, the second axis.</summary>
    public static Node ChannelDropout(this Node x, double share) => share == 0 ? x : x.DisturbedByTorch(t =>
    {
        long[] oneForEachChannel = [.. t.shape.Select((size, axis) => axis < 2 ? size : 1)];
        return t * (rand(oneForEachChannel, device: t.device) >= share);
    });

    /// <summary>Adds Gaussian noise, whose deviation is a share of the batch's.</summary>
    public static Node Noise(this Node x, double share) =>
        share == 0 ? x : x.DisturbedByTorch(t => t + (randn_like(t) * (t.std() * share)));

    private static Disturbance DisturbedByTorch(this Node x, Func<Tensor, Tensor> apply) =>
        new(x, (t, _) => apply(t)) { UsesTorchGenerator = true };

    private static Operation Apply(this Node x, string type, Func<Tensor, Tensor> compute) =>
        new(x.Shape, [x], t => compute(t[0]), v => v[0].Apply(type));
}
