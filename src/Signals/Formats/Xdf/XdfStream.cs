using System.Xml;
using System.Xml.Linq;

namespace EegMl.Signals;

/// <summary>One stream of an XDF file: its XML header, and where its samples lie.</summary>
internal sealed class XdfStream
{
    private readonly XElement info;

    public XdfStream(string path, string header)
    {
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false };
            using var reader = XmlReader.Create(new StringReader(header), settings);
            info = XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw FileProblem.Damaged(path, $"the header of a stream is not valid XML", error);
        }

        ChannelCount = FieldText.Integer(Text(info, "channel_count")) ?? 0;
        NominalRateHz = FieldText.Number(Text(info, "nominal_srate")) is > 0 and var rate ? rate : null;
        Coding = Text(info, "channel_format") switch
        {
            "int8" => new(SampleType.Int8),
            "int16" => new(SampleType.Int16),
            "int32" => new(SampleType.Int32),
            "int64" => new(SampleType.Int64),
            "float32" => new(SampleType.Float32),
            "double64" => new(SampleType.Float64),
            _ => null,
        };
    }

    public string Name => Text(info, "name");

    public string Kind => Text(info, "type");

    public long ChannelCount { get; }

    /// <summary>Null for an irregular stream.</summary>
    public double? NominalRateHz { get; }

    /// <summary>Null for a stream of strings.</summary>
    public SampleCoding? Coding { get; }

    public bool HoldsMarkers => Text(info, "channel_format") == "string"
        || (Coding is not null
            && Kind.ToUpperInvariant()
                is "MARKERS" or "MARKER" or "EVENTS" or "EVENT" or "TRIGGERS" or "TRIGGER" or "STIM");

    public List<(long Position, long Bytes, int Samples)> Chunks { get; } = [];

    public long Samples => Chunks.Sum(chunk => (long)chunk.Samples);

    public XdfClock Clock { get; } = new();

    /// <summary>The channels that the header describes, which may be none.</summary>
    public List<XdfChannel> Described() =>
    [
        .. info.Elements("desc").Elements("channels").Elements("channel").Select(channel => new XdfChannel(
            Text(channel, "label") is { Length: > 0 } label ? label : Text(channel, "name"),
            Text(channel, "unit"),
            Text(channel, "type"),
            Gain(channel))),
    ];

    /// <summary>
    /// Brain Products' connectors can send the converter's integers with a factor. Senders of floats have applied
    /// theirs already.
    /// </summary>
    private double Gain(XElement channel)
    {
        var isFloat = Coding?.Type is SampleType.Float32 or SampleType.Float64;
        return !isFloat && FieldText.Number(Text(channel, "scaling_factor")) is > 0 and var factor ? factor : 1;
    }

    private static string Text(XElement parent, string name) =>
        string.Concat(parent.Elements(name).Take(1).Nodes().OfType<XText>().Select(text => text.Value)).Trim();
}
