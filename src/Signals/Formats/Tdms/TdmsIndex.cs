namespace EegMl.Signals;

/// <summary>How a channel's values lie in each chunk of a segment.</summary>
/// <param name="Coding">Null for strings, timestamps and the like, which are passed over.</param>
/// <param name="Count">Values in a chunk.</param>
/// <param name="Bytes">Their size together.</param>
/// <param name="Row">For DAQmx data, the channel's place in a row that all channels share.</param>
internal sealed record TdmsIndex(SampleType? Coding, long Count, long Bytes, (int Offset, int Bytes)? Row = null);
