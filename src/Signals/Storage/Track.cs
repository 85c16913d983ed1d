using System.Buffers;
using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// The samples of one channel: in an array or, for a long recording, in a temporary file from which they are read a
/// piece at a time. Once it is filled, any thread may read it.
/// </summary>
internal sealed class Track
{
    /// <summary>
    /// Large enough that a call to the system costs little, and small enough for the processor's cache.
    /// </summary>
    public const int PieceLength = 1 << 14;

    private readonly float[]? held;
    private readonly ScratchFile? file;
    private readonly long offset;
    private readonly WorkStep? filling;
    private Editor? edits;

    public Track(float[] values)
    {
        held = values;
        Length = values.Length;
    }

    /// <param name="file">Where the samples are.</param>
    /// <param name="offset">The values in the file before the first.</param>
    /// <param name="length">How many there are.</param>
    /// <param name="filling">Advances by each sample that is written.</param>
    public Track(ScratchFile file, long offset, int length, WorkStep? filling = null)
    {
        this.file = file;
        this.offset = offset;
        this.filling = filling;
        Length = length;
    }

    /// <summary>Changes a piece that begins at the sample <paramref name="start"/>, each value on its own.</summary>
    public delegate void Editor(Span<float> piece, int start);

    public int Length { get; }

    public bool IsOnDisk => held is null;

    public static implicit operator Track(float[] values) => new(values);

    /// <summary>
    /// Tracks of zeros in one temporary file. Filling them advances the current <see cref="WorkStep"/>.
    /// </summary>
    public static Track[] OnDisk(IReadOnlyList<int> lengths)
    {
        var total = lengths.Sum(length => (long)length);
        var file = new ScratchFile(total * sizeof(float));
        WorkStep.Current?.Expect(total);
        var tracks = new Track[lengths.Count];
        var offset = 0L;
        for (var index = 0; index < tracks.Length; index++)
        {
            tracks[index] = new Track(file, offset, lengths[index], WorkStep.Current);
            offset += lengths[index];
        }

        return tracks;
    }

    /// <inheritdoc cref="OnDisk(IReadOnlyList{int})"/>
    public static Track[] OnDisk(int count, int length) => OnDisk([.. Enumerable.Repeat(length, count)]);

    public void Read(int start, Span<float> destination)
    {
        if (held is not null)
        {
            held.AsSpan(start, destination.Length).CopyTo(destination);
            return;
        }

        file!.Read(Place(start, destination.Length), destination);
        edits?.Invoke(destination, start);
    }

    /// <summary>For filling a new track.</summary>
    public void Write(int start, ReadOnlySpan<float> values)
    {
        if (held is not null)
        {
            values.CopyTo(held.AsSpan(start));
            return;
        }

        file!.Write(Place(start, values.Length), values);
        filling?.Advance(values.Length);
    }

    /// <summary>Writes all of another track from <paramref name="start"/> on.</summary>
    public void Write(int start, Track other)
    {
        foreach (var (from, piece) in other.Pieces())
        {
            Write(start + from, piece.Span);
        }
    }

    /// <summary>All samples in order: an array is one piece. Each piece is valid until the next is asked for.</summary>
    public IEnumerable<(int Start, ReadOnlyMemory<float> Values)> Pieces()
    {
        if (held is not null)
        {
            yield return (0, held);
            yield break;
        }

        using var buffer = MemoryPool<float>.Shared.Rent(PieceLength);
        for (var start = 0; start < Length; start += PieceLength)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            var piece = buffer.Memory[..Math.Min(PieceLength, Length - start)];
            Read(start, piece.Span);
            yield return (start, piece);
        }
    }

    /// <summary>Its own array, or else all of it read into a new one.</summary>
    public float[] ToArray()
    {
        if (held is not null)
        {
            return held;
        }

        var values = GC.AllocateUninitializedArray<float>(Length);
        for (var start = 0; start < Length; start += PieceLength)
        {
            Read(start, values.AsSpan(start, Math.Min(PieceLength, Length - start)));
        }

        return values;
    }

    /// <summary>
    /// The samples from <paramref name="start"/> up to <paramref name="end"/>. Editing them leaves this track alone.
    /// </summary>
    public Track Crop(int start, int end)
    {
        if (held is not null)
        {
            return held[start..end];
        }

        var earlier = edits;
        return new Track(file!, Place(start, end - start), end - start)
        {
            edits = earlier is null ? null : (piece, from) => earlier(piece, start + from),
        };
    }

    /// <summary>Changes the samples: those of an array now, and those of a file whenever they are read.</summary>
    public Track Edit(Editor edit)
    {
        if (held is not null)
        {
            edit(held, 0);
        }
        else
        {
            edits += edit;
        }

        return this;
    }

    /// <summary>A changed copy.</summary>
    public Track Edited(Editor edit) => Crop(0, Length).Edit(edit);

    public void Scale(float factor) => Edit((piece, _) => TensorPrimitives.Multiply(piece, factor, piece));

    private long Place(int start, int count) => start >= 0 && count <= Length - start
        ? offset + start
        : throw new ArgumentOutOfRangeException(nameof(start));
}
