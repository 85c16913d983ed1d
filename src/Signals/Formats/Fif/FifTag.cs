namespace EegMl.Signals;

/// <summary>Where one tagged value of a FIF file lies. All numbers are big-endian.</summary>
internal sealed record FifTag(BinaryInput Input, FifTagKind Kind, int Type, long Position, int Bytes)
{
    /// <summary>The upper half of the type only says whether the numbers form a matrix.</summary>
    public SampleCoding Coding => new(
        (Type & 0xFFFF) switch
        {
            2 or 16 => SampleType.Int16,
            3 => SampleType.Int32,
            4 => SampleType.Float32,
            5 => SampleType.Float64,
            20 or 21 => throw FileProblem.Unsupported(Input.Path, $"holds complex numbers"),
            _ => throw FileProblem.Damaged(Input.Path, $"its tag {(int)Kind} does not hold numbers"),
        },
        BigEndian: true);

    public BinaryInput Open() => Input.At(Position);

    public string Text() => Open().Text(Bytes);

    /// <summary>Names joined by colons.</summary>
    public string[] Names() =>
        [.. Text().Split(':').Select(name => name.Replace("{COLON}", ":", StringComparison.Ordinal))];

    public double[] Numbers() => Coding.DecodeAll(Open().Bytes(Bytes));

    public double Number() =>
        Numbers() is [var first, ..] ? first : throw FileProblem.Damaged(Input.Path, $"its tag {(int)Kind} is empty");
}
