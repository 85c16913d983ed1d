namespace EegMl.Signals.Tests;

internal sealed class XdfFixture
{
    private readonly ByteWriter file = new ByteWriter().Text("XDF:");

    public byte[] Bytes => file.Bytes;

    /// <summary>Two runs of 20 samples at 10 Hz, from 100 s and from 110 s, and markers from a computer whose clock is 50 s behind.</summary>
    public static XdfFixture Session() => new XdfFixture()
        .Stream(1, "Markers", "string", 0).Stream(2, "EEG", "float32", 10, "<channel><label>TP9</label><unit>millivolts</unit></channel>")
        .Signal(2, 100, 20).Offset(1, 50, 50).Marker(1, 50.5, "left").Marker(1, 55, "lost").Signal(2, 110, 20).Marker(1, 61, "right");

    public XdfFixture Stream(int id, string type, string format, int rateHz, string channels = "") => Chunk(2, id, new ByteWriter().Text(
        $"<?xml version=\"1.0\"?><info><name>{type}{id}</name><type>{type}</type><channel_count>1</channel_count><nominal_srate>{rateHz}</nominal_srate>"
        + $"<channel_format>{format}</channel_format><desc><channels>{channels}</channels></desc></info>"));

    /// <summary>Values of 0.01, 0.02 and so on. Only the first has a timestamp.</summary>
    public XdfFixture Signal(int id, double start, int samples) => Chunk(3, id, Enumerable.Range(1, samples).Aggregate(
        new ByteWriter().Put<byte>(4).Put(samples), (chunk, i) => (i == 1 ? chunk.Put<byte>(8).Put(start) : chunk.Put<byte>(0)).Put(i / 100f)));

    public XdfFixture Marker(int id, double time, string text) =>
        Chunk(3, id, new ByteWriter().Put<byte>(1, 1, 8).Put(time).Put<byte>(1, (byte)text.Length).Text(text));

    public XdfFixture Code(int id, double time, short code) =>
        Chunk(3, id, new ByteWriter().Put<byte>(1, 1, 8).Put(time).Put(code));

    public XdfFixture Offset(int id, double time, double offset) => Chunk(4, id, new ByteWriter().Put(time, offset));

    public XdfFixture Integers(int id, params short[] values) =>
        Chunk(3, id, values.Aggregate(new ByteWriter().Put<byte>(1, (byte)values.Length), (chunk, value) => chunk.Put<byte>(0).Put(value)));

    public XdfFixture Boundary() => Raw([1, 18, 5, 0, .. Convert.FromHexString("43A546DCCBF5410FB30ED5467383CBE4")]);

    public XdfFixture Raw(byte[] bytes)
    {
        file.Put(bytes);
        return this;
    }

    private XdfFixture Chunk(short tag, int id, ByteWriter content)
    {
        file.Put<byte>(4).Put(content.Bytes.Length + 6).Put(tag).Put(id).Put(content.Bytes);
        return this;
    }
}
