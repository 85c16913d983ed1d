namespace EegMl.Signals;

/// <summary>Parts of a recording, in order and without overlap.</summary>
internal sealed class SampleSpans(IEnumerable<(int Start, int End)> parts)
{
    private readonly List<(int Start, int End)> spans = [.. parts.Where(span => span.End > span.Start)];

    public IReadOnlyList<(int Start, int End)> All => spans;

    /// <summary>The span that holds the sample, or null.</summary>
    public (int Start, int End)? Around(int sample)
    {
        var after = ~spans.BinarySearch((sample, int.MaxValue));
        return after > 0 && sample < spans[after - 1].End ? spans[after - 1] : null;
    }

    /// <summary>What is left beside the holes, which may overlap. A hole without length parts a span in two.</summary>
    public SampleSpans Without(IEnumerable<(int Start, int End)> holes)
    {
        var ahead = new Queue<(int Start, int End)>(holes.Order());
        var left = new List<(int, int)>();
        var from = 0;
        foreach (var span in spans)
        {
            from = Math.Max(from, span.Start);
            while (ahead.TryPeek(out var hole) && hole.Start < span.End)
            {
                left.Add((from, hole.Start));
                from = Math.Max(from, ahead.Dequeue().End);
            }

            left.Add((from, span.End));
        }

        return new SampleSpans(left);
    }
}
