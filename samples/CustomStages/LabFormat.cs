using System.Runtime.InteropServices;
using EegMl.Signals;

namespace CustomStages;

// A made-up format: "LAB1", the rate, the labels with commas, then float32 microvolts, channel after channel.
internal sealed class LabFormat : IRecordingFormat
{
    public static ReadOnlySpan<byte> Mark => "LAB1"u8;

    public bool Recognizes(string path, ReadOnlySpan<byte> head) => head.StartsWith(Mark);

    public Recording Read(string path, Stream content, ReadOptions options)
    {
        using var reader = new BinaryReader(content);
        reader.ReadBytes(Mark.Length);
        var rateHz = reader.ReadDouble();
        var labels = reader.ReadString().Split(',');
        var bytes = reader.ReadBytes((int)(content.Length - content.Position));
        if (bytes.Length == 0 || bytes.Length % (labels.Length * sizeof(float)) != 0)
        {
            throw new InvalidDataException("it is cut short");
        }

        var values = MemoryMarshal.Cast<byte, float>(bytes).ToArray();
        return new Recording
        {
            Path = path,
            RateHz = rateHz,
            Channels = [.. labels.Select(label => Electrodes.Identify(label))],
            Samples = [.. values.Chunk(values.Length / labels.Length)],
        };
    }
}
