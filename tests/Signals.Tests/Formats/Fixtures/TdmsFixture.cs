using System.Text;

namespace EegMl.Signals.Tests;

internal sealed class TdmsFixture(bool bigEndian = false)
{
    public const int NewList = 4, Interleaved = 0x20;
    private readonly ByteWriter file = new();

    public byte[] Bytes => file.Bytes;

    /// <summary>Cz is 1 to 7 µV and Pz, through its scale, 21 to 141 µV, in segments of each kind.</summary>
    public TdmsFixture Session() =>
        Segment(NewList, [1, 2, 10, 20, 3, 4, 30, 40], Channel("Data", "Cz", 2, ("wf_increment", 0.004), ("unit_string", "uV")), Channel(
            "Data", "Pz", 2, ("unit_string", "uV"), ("NI_Scale[0]_Scale_Type", "Linear"), ("NI_Scale[0]_Linear_Slope", 2.0),
                ("NI_Scale[0]_Linear_Y_Intercept", 1.0)))
        .Segment(Interleaved, [5, 50, 6, 60])
        .Segment(0, [7], Channel("Data", "Cz", 1), Channel("Data", "Pz", null))
        .Segment(NewList, [70], Channel("Data", "Pz", 1));

    /// <summary>A channel of float32 with this many values in a chunk, or with none. Without a name, the group itself.</summary>
    public byte[] Channel(string group, string name, long? count, params (string Name, object Value)[] properties)
    {
        var entry = Text(Writer(), name is null ? $"/'{group}'" : $"/'{group}'/'{name}'");
        (count is null ? entry.Put(-1) : entry.Put(20, 9, 1).Put(count.Value)).Put(properties.Length);
        foreach (var (key, value) in properties)
        {
            _ = value is string text ? Text(Text(entry, key).Put(0x20), text) : Text(entry, key).Put(10).Put((double)value);
        }

        return entry.Bytes;
    }

    /// <summary>A DAQmx channel that is a float32 at this offset in rows of eight bytes.</summary>
    public byte[] Daqmx(string name, int offset) => Text(Writer(), $"/'EEG'/'{name}'").Put(0x1269, -1, 1).Put(2L).Put(1, 8, 0, offset, 0, 0, 1, 8, 0).Bytes;

    public TdmsFixture Segment(int flags, float[] data, params byte[][] objects)
    {
        var metadata = objects.Length == 0 ? [] : Writer().Put(objects.Length).Put([.. objects.SelectMany(entry => entry)]).Bytes;
        file.Text("TDSm").Put(flags | 8 | (objects.Length > 0 ? 2 : 0) | (bigEndian ? 0x40 : 0))
            .Put(Writer().Put(4713).Put<long>(metadata.Length + (4 * data.Length), metadata.Length).Put(metadata).Put(data).Bytes);
        return this;
    }

    private static ByteWriter Text(ByteWriter writer, string text) => writer.Put(text.Length).Put(Encoding.ASCII.GetBytes(text));

    private ByteWriter Writer() => new(bigEndian);
}
