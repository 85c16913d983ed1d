namespace EegMl.Signals.Tests;

/// <summary>
/// A Neuroscan file at 100 Hz with 40 samples. Cz is 0, 2, 4 ... µV, and Pz, which is marked bad, is 0, -6, -12 ... µV.
/// </summary>
internal sealed record CntFixture(int Width = 2, int StatedSamples = 40, int Block = 1)
{
    public const int Samples = 40;
    private const int DataStart = 900 + (2 * 75);

    /// <summary>The stimulus code, the byte of flags and buttons, and the sample.</summary>
    public (int Code, int Flags, int Sample)[] Events { get; init; } = [(7, 0, 5)];

    public byte[] Bytes()
    {
        var file = new ByteWriter().Fields(225, '\0', "Version 3.0").Fields(10, '\0', "03/25/19")
            .Fields(135, '\0', "14:30:05").Put<ushort>(2, 0, 0, 100).Zeros(486).Put(StatedSamples).Zeros(18)
            .Put(DataStart + (2 * Samples * Width)).Zeros(4).Put(Block == 1 ? 1 : Block * Width).Zeros(2);
        foreach (var (label, bad) in new[] { ("Cz", 0), ("Pz", 1) })
        {
            file.Fields(14, '\0', label).Put((byte)bad).Zeros(32).Put<short>(10).Zeros(10).Put(204.8f).Zeros(8).Put(2f);
        }

        foreach (var block in Enumerable.Range(0, Samples).Chunk(Block))
        {
            var values = block.Select(i => 10 + i).Concat(block.Select(i => 10 - (3 * i)));
            file.Put([.. values.SelectMany(value => BitConverter.GetBytes(value)[..Width])]);
        }

        file.Put<byte>(2).Put(19 * Events.Length, 0);
        foreach (var (code, flags, sample) in Events)
        {
            file.Put((ushort)code).Put<byte>(0, (byte)flags).Put(DataStart + ((sample + 1) * 2 * Width)).Zeros(11);
        }

        return file.Bytes;
    }
}
