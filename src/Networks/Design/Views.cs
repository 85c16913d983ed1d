namespace EegMl.Networks;

/// <summary>
/// The pieces of a window that a network sees: evenly spaced crops that cover it, each subsampled from one or more
/// first samples. They are made inside the network, so all pieces of a window are on the same side of any split.
/// </summary>
/// <param name="Steps">The length of the window's last axis.</param>
/// <param name="CropSteps">The length of a crop before subsampling.</param>
/// <param name="Subsampling">A view keeps one step in this many.</param>
/// <param name="Shifts">How many first samples are used.</param>
/// <param name="JitterSteps">The most by which training moves a view.</param>
internal sealed record Views(int Steps, int CropSteps, int Subsampling, int Shifts, int JitterSteps)
{
    public int Count => Crops * Shifts;

    public int Length => CropSteps / Subsampling;

    private int Crops => (Steps + CropSteps - 1) / CropSteps;

    /// <summary>The steps that a view keeps.</summary>
    public int[] Indices(int view, int moved = 0)
    {
        var start = (view / Shifts * (Steps - CropSteps) / Math.Max(Crops - 1, 1)) + moved;
        var first = (Crops > 1 ? Mirror(start, Steps - CropSteps) : start) + (view % Shifts);
        return [.. Enumerable.Range(0, Length).Select(step => Mirror(first + (step * Subsampling), Steps - 1))];
    }

    /// <summary>Copies a view of a window, moved at random.</summary>
    public void Draw(ReadOnlySpan<float> window, int view, Random random, Span<float> destination)
    {
        var indices = Indices(view, random.Next(-JitterSteps, JitterSteps + 1));
        var isContiguous = Subsampling == 1 && indices[^1] - indices[0] == indices.Length - 1;
        for (var line = 0; line < window.Length / Steps; line++)
        {
            var source = window.Slice(line * Steps, Steps);
            var target = destination.Slice(line * indices.Length, indices.Length);
            if (isContiguous)
            {
                source.Slice(indices[0], indices.Length).CopyTo(target);
                continue;
            }

            for (var step = 0; step < indices.Length; step++)
            {
                target[step] = source[indices[step]];
            }
        }
    }

    /// <summary>From [1, …, steps] to [views, …, length].</summary>
    public Node Cut(Node window) => Length == Steps ? window : window
        .Gather(window.Shape.Length - 1, [.. Enumerable.Range(0, Count).SelectMany(view => Indices(view))])
        .Rows((int)(window.Size / Steps), Count, Length)
        .Transpose(0, 2, 1, 3)
        .Rows([.. window.Shape[1..^1], Length]);

    private static int Mirror(int index, int last) =>
        last == 0 ? 0 : last - Math.Abs((Math.Abs(index) % (2 * last)) - last);
}
