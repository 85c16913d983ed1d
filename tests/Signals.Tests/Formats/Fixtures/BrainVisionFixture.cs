namespace EegMl.Signals.Tests;

internal static class BrainVisionFixture
{
    public const string Markers = "[Marker Infos]\nMk1=Stimulus,S  1,2,1,0\nMk2=New Segment,,3,1,0\nMk3=Comment,a\\1b [c],3,0,0\n";

    /// <summary>Stored as 2, 4, 6 and 1, 2, 3, which the header makes 1, 2, 3 and 10, 20, 30 µV.</summary>
    public static byte[] Multiplexed => new ByteWriter().Put<short>(2, 1, 4, 2, 6, 3).Bytes;

    public static string Header(string common = "", string format = "[Binary Infos]\nBinaryFormat=INT_16") => $"""
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        ; DataFile=commented.eeg
        DataFile=a.eeg
        MarkerFile=a.vmrk
        NumberOfChannels=2
        SamplingInterval=4000
        {common}
        {format}
        [Channel Infos]
        Ch1=Fp1,,0.5,µV
        Ch2=Fp2,,0.01,mV
        """;
}
