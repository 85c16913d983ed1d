namespace EegMl.Signals.Tests;

internal static class GdfFixture
{
    /// <summary>Two records of half a second: C3 is 0.5, 1, 1.5, 2 mV as int16, and C4 is 10 to 40 µV as float32. Events: 769, a new segment and 1.</summary>
    public static byte[] Bytes(string version)
    {
        var first = version[0] == '1';
        var file = new ByteWriter().Text($"GDF {version}").Zeros(176).Put(first ? 768L : 4L).Zeros(44).Put(2L);
        (version == "2.51" ? file.Put(0.5) : file.Put(1, 2)).Put(2).Fields(16, ' ', "C3", "C4").Zeros(160);
        (first ? file.Fields(8, ' ', "mV", "\u00B5V") : file.Zeros(12).Put<ushort>(4274, 4275)).Put(-50.0, -1, 50, 1);
        (first ? file.Put(-100L, -1, 100, 1) : file.Put(-100.0, -1, 100, 1)).Zeros(160).Put(2, 2, 3, 16).Zeros(64);
        file.Fields(256, '\0', first ? [] : ["\u0001\u0007\0\0\0blink\0"]).Put<short>(1, 2).Put(10f, 20f).Put<short>(3, 4).Put(30f, 40f);
        return (first ? file.Put<byte>(3, 8, 0, 0).Put(3) : file.Put<byte>(3, 3, 0, 0).Put(8f)).Put(3, 5, 7).Put<ushort>(769, 0x7FFE, 1).Zeros(6).Put(4, 0, 0)
            .Bytes;
    }
}
