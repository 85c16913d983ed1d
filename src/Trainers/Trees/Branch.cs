namespace EegMl.Trainers;

/// <summary>
/// A node of a tree whose splits are short ramps instead of steps. The graph and the C# kernels compute features that
/// differ by rounding; among thousands of steps some would fall between the two, and the model would answer differently
/// once exported.
/// </summary>
/// <param name="Value">What a leaf adds to the logit.</param>
/// <param name="Feature">The column that a split looks at.</param>
/// <param name="Threshold">Where a row goes half to each side.</param>
/// <param name="Slope">1 over the width of the ramp.</param>
/// <param name="Low">The side of the lower values; null in a leaf.</param>
/// <param name="High">The side of the higher values; null in a leaf.</param>
internal sealed record Branch(
    float Value, int Feature = 0, float Threshold = 0, float Slope = 0, Branch? Low = null, Branch? High = null)
{
    public float Evaluate(ReadOnlySpan<float> row)
    {
        var node = this;
        while (node is { Low: { } low, High: { } high })
        {
            var share = ((row[node.Feature] - node.Threshold) * node.Slope) + 0.5f;
            if (share is > 0 and < 1)
            {
                return float.Lerp(low.Evaluate(row), high.Evaluate(row), share);
            }

            node = share >= 1 ? high : low;
        }

        return node.Value;
    }
}
