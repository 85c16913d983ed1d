namespace EegMl.Networks;

/// <summary>MOMENT's patch embedding and T5 1.1 encoder. Its sizes are those of the checkpoint's tensors.</summary>
internal sealed class MomentEncoder(SafeTensors checkpoint, bool learns, double dropout)
{
    private const int Context = 512;
    private const int Patch = 8;
    private const int Buckets = 32;
    private const int FarthestPatches = 128;
    private const string Patches = "patch_embedding.value_embedding.weight";
    private const string PositionBias = "encoder.block.0.layer.0.SelfAttention.relative_attention_bias.weight";

    /// <summary>
    /// From [1, channels, samples] to [1, channels, width]. A longer window is encoded in evenly spaced pieces, which
    /// are averaged. MOMENT pads a shorter one on the left and masks the padding everywhere, which is the same as
    /// leaving those patches out.
    /// </summary>
    public Node Encode(Node x)
    {
        var channels = x.Shape[1];
        var width = Axis(Patches, 0);
        var heads = Axis(PositionBias, 1);
        var pieces = new Views(x.Shape[2], Math.Min(Context, x.Shape[2]), Subsampling: 1, Shifts: 1, JitterSteps: 0);
        var steps = pieces.Length / Patch;
        x = pieces.Cut(x).Rows(pieces.Length).ZScore(1)
            .Slice(1, pieces.Length % Patch, steps * Patch).Rows(steps, Patch);
        x = (x.Project(Load(Patches, width, Patch)) + Positions(steps, width)).Dropout(dropout);

        int[] buckets = [.. Enumerable.Range(0, steps * steps).Select(pair => Bucket((pair % steps) - (pair / steps)))];
        var bias = Load(PositionBias, Buckets, heads).Gather(0, buckets).Rows(steps, heads).Transpose(2, 0, 1);
        for (var block = 0; block == 0 || checkpoint.Has($"encoder.block.{block}.layer.0.layer_norm.weight"); block++)
        {
            x += Attention(x, $"encoder.block.{block}.layer.0", heads, bias).Dropout(dropout);
            x += FeedForward(x, $"encoder.block.{block}.layer.1").Dropout(dropout);
        }

        return Normalize(x, "encoder.final_layer_norm.weight").Mean(1).Rows(pieces.Count, channels, width).Mean(1);
    }

    /// <summary>Half of the buckets for each direction: eight exact distances, then logarithmic ones.</summary>
    private static int Bucket(int offset)
    {
        const int Exact = Buckets / 4;
        var distance = Math.Abs(offset);
        var octaves = Math.Log2((double)Math.Max(distance, Exact) / Exact);
        var far = Exact + (int)(octaves / Math.Log2(FarthestPatches / Exact) * Exact);
        return (offset > 0 ? Buckets / 2 : 0) + (distance < Exact ? distance : far);
    }

    /// <summary>The sinusoids of Vaswani et al. (2017), for the last patches of the context.</summary>
    private static Weights Positions(int steps, int width)
    {
        var values = from position in Enumerable.Range((Context / Patch) - steps, steps)
                     from unit in Enumerable.Range(0, width)
                     let angle = position * Math.Pow(10_000, -(unit / 2 * 2.0) / width)
                     select (float)(unit % 2 == 0 ? Math.Sin(angle) : Math.Cos(angle));
        return new Weights([steps, width], _ => [.. values]);
    }

    private Node Attention(Node x, string layer, int heads, Node bias)
    {
        var width = x.Shape[2];
        var inner = Axis($"{layer}.SelfAttention.q.weight", 0);
        if (inner % heads != 0)
        {
            throw checkpoint.Refuse($"{layer} cannot be divided among {heads} heads");
        }

        var normal = Normalize(x, $"{layer}.layer_norm.weight");
        Node Part(string name) => normal.Project(Load($"{layer}.SelfAttention.{name}.weight", inner, width));
        return Projections.Attend(Part("q"), Part("k"), Part("v"), heads, logits => logits + bias, dropout)
            .Project(Load($"{layer}.SelfAttention.o.weight", width, inner));
    }

    private Node FeedForward(Node x, string layer)
    {
        var width = x.Shape[2];
        var hidden = Axis($"{layer}.DenseReluDense.wi_0.weight", 0);
        var normal = Normalize(x, $"{layer}.layer_norm.weight");
        Node Part(string name) => normal.Project(Load($"{layer}.DenseReluDense.{name}.weight", hidden, width));
        var gate = Part("wi_0");

        // The tanh approximation of GELU (Hendrycks and Gimpel 2016).
        var gelu = gate * ((gate * ((gate.Square() * 0.044715) + 1) * Math.Sqrt(2 / Math.PI)).Tanh() + 1) * 0.5;
        return (gelu * Part("wi_1")).Dropout(dropout).Project(Load($"{layer}.DenseReluDense.wo.weight", width, hidden));
    }

    /// <summary>T5's layer normalisation, which divides by the root mean square and subtracts no mean.</summary>
    private Node Normalize(Node x, string gain) =>
        x / (x.Square().Mean(2, keep: true) + 1e-6).Sqrt() * Load(gain, x.Shape[2]);

    private int Axis(string name, int axis) => checkpoint.Shape(name) is { Length: 2 } shape
        ? shape[axis]
        : throw checkpoint.Refuse($"{name} is not a matrix");

    private Weights Load(string name, params int[] shape) => checkpoint.Shape(name).SequenceEqual(shape)
        ? new Weights(shape, _ => checkpoint.Values(name)) { Parameters = learns ? Node.Count(shape) : 0 }
        : throw checkpoint.Refuse($"{name} is not of the size {string.Join(" × ", shape)}");
}
