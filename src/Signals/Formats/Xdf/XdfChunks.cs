using EegMl.Core;

namespace EegMl.Signals;

/// <summary>The chunks of an XDF 1.0 file (github.com/sccn/xdf/wiki/Specifications): a length, a tag, and for most the number of a stream.</summary>
internal static class XdfChunks
{
    private const int StreamHeader = 2, Samples = 3, ClockOffset = 4;

    /// <summary>Lists the streams, without reading their samples.</summary>
    public static List<XdfStream> Index(RecordingDraft draft, BinaryInput input)
    {
        if (input.Text(4) != "XDF:")
        {
            throw FileProblem.Damaged(input.Path, $"it does not start as an XDF file does");
        }

        var streams = new Dictionary<uint, XdfStream>();
        while (input.Remaining > 0)
        {
            var bytes = input.Remaining > 9 ? ReadLength(input) : long.MaxValue;
            if (bytes > input.Remaining)
            {
                draft.Warn($"is truncated: read up to its last whole chunk.");
                break;
            }

            var (end, tag) = (input.Position + Math.Max(2, bytes), input.Read<ushort>());
            var id = tag is StreamHeader or Samples or ClockOffset ? input.Read<uint>() : 0;
            if (tag == StreamHeader)
            {
                streams.TryAdd(id, new XdfStream(input.Path, input.Text(end - input.Position)));
            }
            else if (tag == Samples && streams.TryGetValue(id, out var stream))
            {
                var count = ReadLength(input);
                var leastBytes = 1 + (Math.Max(1.0, stream.ChannelCount) * (stream.Type is { } type ? new SampleCoding(type).Bytes : 1));
                stream.Chunks.Add(count * leastBytes <= end - input.Position
                    ? (input.Position, end - input.Position, input.Count(count, 1))
                    : throw FileProblem.Damaged(input.Path, $"a chunk is too short for its {count} samples"));
            }
            else if (tag == ClockOffset && streams.TryGetValue(id, out stream))
            {
                stream.Clock.Add(input.Read<double>(), input.Read<double>());
            }

            input.Position = end;
        }

        return [.. streams.Values];
    }

    /// <summary>Calls <paramref name="readValues"/> at the values of each sample, and returns their times on the recorder's clock.</summary>
    public static double[] Read(BinaryInput input, XdfStream stream, Action<int> readValues)
    {
        var (stamps, index, time) = (new double[Limits.CheckSamples(input.Path, 1, stream.Samples)], 0, 0.0);
        foreach (var (position, bytes, samples) in stream.Chunks)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            input.Position = position;
            for (var i = 0; i < samples; i++)
            {
                // A sample without a timestamp follows the last at the nominal rate.
                stamps[index] = time = input.Read<byte>() == 0 ? time + (1 / stream.NominalRateHz ?? 0) : input.Read<double>();
                readValues(index++);
            }

            if (input.Position != position + bytes)
            {
                throw FileProblem.Damaged(input.Path, $"a chunk of the stream {stream.Name} does not fit its header");
            }
        }

        stream.Clock.Synchronise(stamps);
        return stamps.All(double.IsFinite) ? stamps : throw FileProblem.Damaged(input.Path, $"a timestamp of the stream {stream.Name} is not a number");
    }

    public static long ReadLength(BinaryInput input) => input.Read<byte>() switch
    {
        1 => input.Read<byte>(),
        4 => input.Read<uint>(),
        8 => long.CreateSaturating(input.Read<ulong>()),
        _ => throw FileProblem.Damaged(input.Path, $"the length at byte {input.Position} is malformed"),
    };
}
