namespace EegMl.Signals;

/// <summary>The kinds of FIF tag that are read.</summary>
internal enum FifTagKind
{
    BlockStart = 104,
    BlockEnd = 105,
    ReferenceRole = 115,
    ReferenceFileName = 118,
    SamplingRate = 201,
    Channel = 203,
    MeasurementDate = 204,
    Comment = 206,
    FirstSample = 208,
    ChannelLongName = 258,
    DataBuffer = 300,
    SkippedBuffers = 301,
    Epoch = 302,
    SkippedSamples = 303,
    ChannelNames = 3507,
    EventList = 3561,
    AnnotationStarts = 3568,
    AnnotationEnds = 3569,
}
