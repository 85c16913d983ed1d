namespace EegMl.Signals;

/// <summary>One signal in the header of an EDF, BDF or GDF file.</summary>
internal sealed record RecordSignal(string Label, string Unit, long SamplesPerRecord, SampleCoding Coding)
{
    /// <summary>Whether its place in each record holds the text of annotations.</summary>
    public bool IsText { get; init; }

    public bool HoldsSamples => !IsText && !IsDummy;

    public long Bytes => SamplesPerRecord * Coding.Bytes;

    /// <summary>A placeholder whose equal limits, or lack of samples, leave it without values.</summary>
    public bool IsDummy =>
        SamplesPerRecord == 0 || Coding.Gain == 0 || !double.IsFinite(Coding.Gain) || !double.IsFinite(Coding.Offset);
}
