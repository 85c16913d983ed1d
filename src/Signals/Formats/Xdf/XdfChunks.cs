using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// The chunks of an XDF 1.0 file (github.com/sccn/xdf/wiki/Specifications): a length, a tag, and for most the number of
/// a stream.
/// </summary>
internal static class XdfChunks
{
    private const int FileHeader = 1, StreamHeader = 2, Samples = 3, ClockOffset = 4;

    // A length is one byte that gives its size, and then 1, 4 or 8. It counts the tag too.
    private const int LongestLengthBytes = 9, TagBytes = 2;

    /// <summary>
    /// The content of the boundary chunks that a recorder writes every few seconds, so that reading can go on after
    /// damage.
    /// </summary>
    private static ReadOnlySpan<byte> Boundary =>
        [0x43, 0xA5, 0x46, 0xDC, 0xCB, 0xF5, 0x41, 0x0F, 0xB3, 0x0E, 0xD5, 0x46, 0x73, 0x83, 0xCB, 0xE4];

    /// <summary>Lists the streams, without reading their samples.</summary>
    public static List<XdfStream> Index(RecordingDraft draft, BinaryInput input)
    {
        if (input.Text(4) != "XDF:")
        {
            throw FileProblem.Damaged(input.Path, $"it does not start as an XDF file does");
        }

        var streams = new Dictionary<uint, XdfStream>();
        var damaged = new List<string>();
        XdfStream? lastExtended = null;
        while (input.Remaining > 0)
        {
            var start = input.Position;
            var bytes = input.Remaining > LongestLengthBytes ? TryReadLength(input) : long.MaxValue;
            if (bytes is >= TagBytes and var whole && whole <= input.Remaining)
            {
                var end = input.Position + whole;
                lastExtended = AddChunk(draft, input, end, streams);
                input.Position = end;
            }
            else if (!SkipToBoundary(input.At(start)) && bytes >= TagBytes)
            {
                draft.Warn($"is truncated: read up to its last whole chunk.");
            }
            else
            {
                // The damage may have begun inside the chunk before, as when a crash leaves zeros.
                lastExtended?.Chunks.RemoveAt(lastExtended.Chunks.Count - 1);
                lastExtended = null;
                damaged.Add(FieldText.Of(start));
            }
        }

        if (damaged.Count > 0)
        {
            draft.Warn($"""
                is damaged at byte {Spelling.List(damaged)}: what lies between there and the next boundary is left out.
                """);
        }

        return [.. streams.Values];
    }

    /// <summary>
    /// Calls <paramref name="readValues"/> at the values of each sample, and returns their times on the recorder's
    /// clock.
    /// </summary>
    public static LongList<double> Read(BinaryInput input, XdfStream stream, Action<int> readValues)
    {
        Limits.CheckSamples(input.Path, 1, stream.Samples);
        var stamps = new LongList<double>();
        var time = 0.0;
        foreach (var (position, bytes, samples) in stream.Chunks)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            input.Position = position;
            for (var i = 0; i < samples; i++)
            {
                // A sample without a timestamp follows the last at the nominal rate.
                time = input.Read<byte>() == 0 ? time + (1 / stream.NominalRateHz ?? 0) : input.Read<double>();
                readValues(stamps.Count);
                stamps.Add(time);
            }

            if (input.Position != position + bytes)
            {
                throw FileProblem.Damaged(input.Path, $"a chunk of the stream {stream.Name} does not fit its header");
            }
        }

        stream.Clock.Synchronise(stamps);
        return stamps.All(double.IsFinite)
            ? stamps
            : throw FileProblem.Damaged(input.Path, $"a timestamp of the stream {stream.Name} is not a number");
    }

    public static long ReadLength(BinaryInput input) =>
        TryReadLength(input)
            ?? throw FileProblem.Damaged(input.Path, $"the length at byte {input.Position} is malformed");

    private static long? TryReadLength(BinaryInput input) => input.Read<byte>() switch
    {
        1 => input.Read<byte>(),
        4 => input.Read<uint>(),
        8 => long.CreateSaturating(input.Read<ulong>()),
        _ => null,
    };

    /// <summary>Returns the stream that the chunk adds samples to, if it does.</summary>
    private static XdfStream? AddChunk(
        RecordingDraft draft, BinaryInput input, long end, Dictionary<uint, XdfStream> streams)
    {
        var tag = input.Read<ushort>();
        var id = tag is StreamHeader or Samples or ClockOffset ? input.Read<uint>() : 0;
        if (tag == FileHeader && end - input.Position > 0)
        {
            var afterTag = input.Text(end - input.Position).Split("<datetime>").ElementAtOrDefault(1);
            draft.RecordedAt = RecordingDate.FromIso(afterTag);
        }
        else if (tag == StreamHeader)
        {
            streams.TryAdd(id, new XdfStream(input.Path, input.Text(end - input.Position)));
        }
        else if (tag == ClockOffset && streams.TryGetValue(id, out var timed))
        {
            timed.Clock.Add(input.Read<double>(), input.Read<double>());
        }
        else if (tag == Samples && streams.TryGetValue(id, out var stream))
        {
            var count = ReadLength(input);
            var leastBytes = 1 + (Math.Max(1.0, stream.ChannelCount) * (stream.Coding?.Bytes ?? 1));
            stream.Chunks.Add(count * leastBytes <= end - input.Position
                ? (input.Position, end - input.Position, input.Count(count, 1))
                : throw FileProblem.Damaged(input.Path, $"a chunk is too short for its {count} samples"));
            return stream;
        }

        return null;
    }

    /// <summary>Moves past the next boundary, or to the end of the file if there is none.</summary>
    private static bool SkipToBoundary(BinaryInput input)
    {
        while (input.Remaining >= Boundary.Length)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            var start = input.Position;
            if (input.Bytes(Math.Min(input.Remaining, 1 << 12)).AsSpan().IndexOf(Boundary) is >= 0 and var found)
            {
                input.Position = start + found + Boundary.Length;
                return true;
            }

            input.Position -= Boundary.Length - 1;
        }

        input.Position = input.Length;
        return false;
    }
}
