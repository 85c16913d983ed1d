namespace EegMl.Core;

/// <summary>
/// Windows of one shape, as a view of the signal that they were cut from. Reading is thread-safe, and fastest in order.
/// </summary>
internal abstract class WindowSet(WindowShape shape, int count)
{
    public WindowShape Shape { get; } = shape;

    public int Count { get; } = count;

    /// <summary>Windows that are the rows of a matrix.</summary>
    public static WindowSet Of(WindowShape shape, Matrix rows) => new Stored(shape, rows);

    /// <summary>Copies a window into <paramref name="destination"/>, channel after channel.</summary>
    public abstract void Read(int index, Span<float> destination);

    /// <summary>A window's person, session and recording, or null where they are not known.</summary>
    public virtual WindowOrigin? OriginOf(int index) => null;

    public WindowSet Take(IReadOnlyList<int> indices) => new Subset(this, indices);

    public Matrix ToMatrix()
    {
        var rows = Matrix.Uninitialized(Count, Shape.Size);
        Workers.For(Count, index => Read(index, rows.Row(index)));
        return rows;
    }

    private sealed class Stored(WindowShape shape, Matrix rows) : WindowSet(shape, rows.Rows)
    {
        public override void Read(int index, Span<float> destination) => rows.Row(index).CopyTo(destination);
    }

    private sealed class Subset(WindowSet source, IReadOnlyList<int> indices) : WindowSet(source.Shape, indices.Count)
    {
        public override void Read(int index, Span<float> destination) => source.Read(indices[index], destination);

        public override WindowOrigin? OriginOf(int index) => source.OriginOf(indices[index]);
    }
}
