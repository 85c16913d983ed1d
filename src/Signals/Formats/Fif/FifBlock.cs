namespace EegMl.Signals;

/// <summary>A node in the tree of a FIF file: its tags, and the blocks within it.</summary>
internal sealed class FifBlock(FifBlockKind kind)
{
    private const int TagHeaderBytes = 16, Sequential = 0;
    private readonly List<FifBlock> children = [];

    public FifBlockKind Kind => kind;

    public List<FifTag> Tags { get; } = [];

    /// <summary>Whether the file ended inside one of the blocks within this one.</summary>
    public bool IsTruncated { get; private set; }

    /// <summary>A FIF file starts with tag 100, its identifier, of type 31 and 20 bytes.</summary>
    public static ReadOnlySpan<byte> Signature => [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20];

    /// <summary>Follows the chain of tags. No value is read until it is asked for.</summary>
    public static FifBlock ReadTree(BinaryInput input)
    {
        if (!input.Bytes(Signature.Length).AsSpan().SequenceEqual(Signature))
        {
            throw FileProblem.Damaged(input.Path, $"it does not start as a FIF file does");
        }

        input.BigEndian = true;
        var root = new FifBlock(FifBlockKind.File);
        var jumps = new HashSet<long>();
        var open = new Stack<FifBlock>([root]);
        for (long position = 0; position >= 0 && position <= input.Length - TagHeaderBytes;)
        {
            var tagKind = (FifTagKind)input.At(position).Read<int>();
            var type = input.Read<int>();
            var bytes = input.Read<int>();
            var tag = new FifTag(input, tagKind, type, position + TagHeaderBytes, bytes);
            var next = input.Read<int>();
            if (tag.Bytes < 0 || tag.Bytes > input.Remaining || (next > 0 && !jumps.Add(next)))
            {
                break;
            }

            Limits.Check(input.Path, open.Count, Limits.Depth, "levels of blocks");
            if (tag.Kind == FifTagKind.BlockStart)
            {
                var block = new FifBlock((FifBlockKind)input.Read<int>());
                open.Peek().children.Add(block);
                open.Push(block);
            }
            else if (tag.Kind == FifTagKind.BlockEnd && open.Count > 1)
            {
                open.Pop();
            }
            else if (Enum.IsDefined(tag.Kind))
            {
                open.Peek().Tags.Add(tag);
            }

            position = next == Sequential ? tag.Position + tag.Bytes : next;
        }

        root.IsTruncated = open.Count > 1;
        return root;
    }

    /// <summary>The blocks of these kinds at any depth, in the file's order.</summary>
    public IEnumerable<FifBlock> Find(params FifBlockKind[] kinds) =>
        children.SelectMany(child => kinds.Contains(child.Kind) ? [child] : child.Find(kinds));

    public FifTag? Tag(FifTagKind wanted) => Tags.Find(tag => tag.Kind == wanted);

    /// <summary>
    /// A time in seconds, stored as seconds and optionally microseconds. Null if absent or anonymised.
    /// </summary>
    public double? Date() => Tag(FifTagKind.MeasurementDate)?.Numbers() switch
    {
        [var seconds] => seconds,
        [var seconds, not int.MaxValue and var microseconds] => seconds + (microseconds / 1e6),
        _ => null,
    };
}
