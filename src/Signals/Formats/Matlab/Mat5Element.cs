namespace EegMl.Signals;

/// <summary>A tagged run of bytes in a MAT-file of version 5 to 7, and where the next one starts.</summary>
internal readonly record struct Mat5Element(BinaryInput Input, int Type, long Position, long Bytes, long Next)
{
    public const int Matrix = 14, Compressed = 15, Utf8 = 16;

    public SampleCoding Coding => new(
        Type switch
        {
            1 => SampleType.Int8,
            2 or Utf8 => SampleType.UInt8,
            3 => SampleType.Int16,
            4 or 17 => SampleType.UInt16,
            5 => SampleType.Int32,
            6 or 18 => SampleType.UInt32,
            7 => SampleType.Float32,
            9 => SampleType.Float64,
            12 => SampleType.Int64,
            13 => SampleType.UInt64,
            _ => throw FileProblem.Damaged(Input.Path, $"it has an element of type {Type} where numbers belong"),
        },
        Input.BigEndian);

    /// <summary>
    /// A value of up to four bytes shares eight with its tag. Others are padded to a multiple of eight, unless
    /// compressed.
    /// </summary>
    public static Mat5Element At(BinaryInput input, long position)
    {
        var word = input.At(position).Read<uint>();
        if (word > ushort.MaxValue)
        {
            return new Mat5Element(input, (ushort)word, position + 4, Math.Min(4, word >> 16), position + 8);
        }

        long bytes = input.Read<uint>();
        return new Mat5Element(
            input, (int)word, position + 8, bytes, position + 8 + (word == Compressed ? bytes : (bytes + 7) & ~7L));
    }

    public Mat5Element Following() => At(Input, Next);

    public byte[] Content() => Input.At(Position).Bytes(Bytes);

    public double[] Numbers() => Coding.DecodeAll(Content());
}
