namespace EegMl.Signals.Tests;

/// <summary>FIF files at 10 Hz with Cz, whose range is 2 and whose calibration is 1e-6 V, and a trigger channel.</summary>
internal static class FifFixture
{
    public static byte[] File(params byte[][] blocks) =>
    [
        .. Tag(100, 31, new byte[20]),
        .. Block(100, [Block(101, Tag(201, 4, 10f), Channel("Cz", 2, 2, 1e-6f), Channel("STI 014", 3, 1, 1), LongName("Cz"), LongName("A long trigger name")),
        .. blocks]),
    ];

    public static byte[] Raw(params byte[][] more) => File(
    [
        Block(102, Tag(208, 3, 50), Tag<short>(300, 16, 1, 0, 2, 7), Tag(301, 3, 5), Tag(300, 4, 3f, 0, 4, 0)),
        Block(3810, Tag(3568, 4, 5f, 6.3f), Tag(3569, 4, 5.1f, 6.3f), Text(206, "a{COLON}b:after")),
        .. more,
    ]);

    public static byte[] Epochs() => File(Block(103, Block(
        373,
        Block(361, Tag(3561, 3, 100, 0, 2, 200, 0, 1), Text(206, "left:1;a:b:2")),
        Tag(208, 3, -1),
        Tag(302, 0x40000004, Writer().Put(1f, 2, 3, 0, 9, 0, 4, 5, 6, 0, 9, 0).Put(3, 2, 2, 3).Bytes))));

    public static byte[] Link(int role, string name) => Block(118, Tag(115, 3, role), Text(118, name));

    public static byte[] Block(int kind, params byte[][] content) => [.. Tag(104, 3, kind), .. content.SelectMany(part => part), .. Tag(105, 3, kind)];

    public static byte[] Tag<T>(int kind, int type, params T[] values)
        where T : unmanaged => Writer().Put(kind, type, Writer().Put(values).Bytes.Length, 0).Put(values).Bytes;

    public static byte[] Text(int kind, string text) => Tag(kind, 10, Writer().Text(text).Bytes);

    private static byte[] LongName(string name) => Block(113, Text(258, name));

    public static byte[] Channel(string name, int kind, float range, float calibration) =>
        Tag(203, 30, Writer().Put(1, 1, kind).Put(range, calibration).Zeros(52).Put(107, 0).Fields(16, '\0', name).Bytes);

    private static ByteWriter Writer() => new(bigEndian: true);
}
