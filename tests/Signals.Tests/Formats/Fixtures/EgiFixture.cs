using System.Text;

namespace EegMl.Signals.Tests;

/// <summary>EGI's files at 10 Hz, recorded on 2 March 2021, with E1 at 1 to 4 µV and E2 at 10 to 40 µV.</summary>
internal static class EgiFixture
{
    /// <summary>Floats. The code <c>stim</c> is set in the second and third samples.</summary>
    public static byte[] Continuous => Header(4, 0, 0).Put(4).Put<short>(1).Text("stim")
        .Put(1f, 10, 0, 2, 20, 1, 3, 30, 1, 4, 40, 0).Bytes;

    /// <summary>
    /// Integers of half a microvolt, in a segment of the category <c>rare</c> and one of <c>usual</c>.
    /// </summary>
    public static byte[] Segmented =>
        Header(3, 12, 2048).Put<short>(2).Text("\u0005usual\u0004rare").Put<short>(2).Put(2)
        .Put<short>(0, 2).Put(0).Put<short>(2, 20, 4, 40, 1).Put(900).Put<short>(6, 60, 8, 80).Bytes;

    /// <summary>
    /// The files of an MFF folder. It pauses for 5 s after two samples, and has an event in the last.
    /// </summary>
    public static Dictionary<string, byte[]> Mff() => new()
    {
        ["info.xml"] = Xml("<mffVersion>3</mffVersion><recordTime>2021-03-02T10:00:00.000000-04:00</recordTime>"),
        ["info1.xml"] = Xml("<EEG/><calibration><type>GCAL</type><ch n='1'>1</ch><ch n='2'>2</ch></calibration>"),
        ["sensorLayout.xml"] = Xml(
            "<sensor><type>0</type></sensor><sensor><type>0</type></sensor>"
            + "<sensor><name>VREF</name><type>1</type></sensor>"),
        ["epochs.xml"] = Xml(Epoch(0, 1) + Epoch(5_200_000, 2)),
        ["Events_A.xml"] = Xml(
            "<event><beginTime>2021-03-02T14:00:05.310000+00:00</beginTime>"
            + "<duration>1000</duration><code>stim</code></event>"),
        ["signal1.bin"] = new ByteWriter().Put(1, 44, 24, 3, 0, 8, 16).Put([.. Enumerable.Repeat((10 << 8) | 32, 3)])
            .Put(0)
            .Put(1f, 2, 5, 10, 0, 0).Put(0).Put(3f, 4, 15, 20, 0, 0).Bytes,
    };

    public static byte[] Xml(string content) =>
        Encoding.UTF8.GetBytes($"<root xmlns='http://www.egi.com/mff'>{content}</root>");

    private static string Epoch(int begin, int block) =>
        $"<epoch><beginTime>{begin}</beginTime><firstBlock>{block}</firstBlock><lastBlock>{block}</lastBlock></epoch>";

    private static ByteWriter Header(int version, short bits, short range) =>
        new ByteWriter(bigEndian: true).Put(version).Put<short>(2021, 3, 2, 10, 0, 0).Put(0)
            .Put<short>(10, 2, 1, bits, range);
}
