namespace EegMl.Signals;

/// <summary>The kinds of FIF block that are read.</summary>
internal enum FifBlockKind
{
    File = 0,
    MeasurementInfo = 101,
    RawData = 102,
    Evoked = 104,
    ContinuousData = 112,
    ChannelInfo = 113,
    Reference = 118,
    ShieldedRawData = 119,
    BadChannels = 359,
    Events = 361,
    Epochs = 373,
    Ica = 374,
    Annotations = 3810,
}
