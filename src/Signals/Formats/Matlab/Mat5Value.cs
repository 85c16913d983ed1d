using System.Text;

namespace EegMl.Signals;

/// <summary>An array in a MAT-file of version 5 to 7: flags, dimensions and name, then its content.</summary>
internal sealed class Mat5Value : MatValue
{
    private const int StructClass = 2, ObjectClass = 3, CharClass = 4, FirstNumericClass = 6, LastNumericClass = 15, ComplexFlag = 0x800;
    private readonly Mat5Element name;
    private readonly uint flags;

    public Mat5Value(Mat5Element matrix)
    {
        if (matrix.Type != Mat5Element.Matrix)
        {
            throw FileProblem.Damaged(matrix.Input.Path, $"it has an element of type {matrix.Type} where an array belongs");
        }

        if (matrix.Bytes == 0)
        {
            return;
        }

        var first = Mat5Element.At(matrix.Input, matrix.Position);
        flags = matrix.Input.At(first.Position).Read<uint>();
        name = first.Following();

        // Strings, tables and other opaque classes have no dimensions.
        if (Class <= LastNumericClass)
        {
            Limits.Check(matrix.Input.Path, name.Bytes / sizeof(int), Limits.Depth, "dimensions");
            Dimensions = name.Numbers() is var sizes && sizes.All(size => size >= 0)
                ? [.. sizes.Select(size => (long)size)]
                : throw FileProblem.Damaged(matrix.Input.Path, $"an array has a negative size");
            name = name.Following();
        }
    }

    public string Name => name.Bytes == 0 ? "" : FieldText.Decode(name.Content());

    public override IReadOnlyList<long> Dimensions { get; } = [0, 0];

    public override bool IsNumeric => Class is >= FirstNumericClass and <= LastNumericClass && (flags & ComplexFlag) == 0;

    public override string? Text => Class != CharClass ? null
        : Count == 0 ? ""
        : name.Following() is var data && data.Coding.Bytes == 1 ? FieldText.Decode(data.Content())
        : new StringBuilder().AppendJoin("", data.Numbers().Select(unit => (char)unit)).ToString().Trim('\0', ' ');

    private uint Class => flags & 0xFF;

    public override IReadOnlyList<MatValue> Field(string name)
    {
        if (Class is not (StructClass or ObjectClass))
        {
            return [];
        }

        var width = Class == ObjectClass ? this.name.Following().Following() : this.name.Following();
        var element = width.Following();
        List<string> names = width.Numbers() is [>= 1 and <= 1024 and var bytes]
            ? [.. element.Content().Chunk((int)bytes).Select(field => FieldText.Decode(field))] : [];
        var (index, values) = (names.IndexOf(name), new List<MatValue>());
        for (long i = 0, count = index < 0 ? 0 : element.Input.Count(Count, 8L * names.Count); i < count * names.Count; i++)
        {
            element = element.Following();
            if (i % names.Count == index)
            {
                values.Add(new Mat5Value(element));
            }
        }

        return values;
    }

    public override float[][] ReadRows(int rows)
    {
        var data = Data();
        return SampleTable.Read(data.Input.At(data.Position), data.Coding, rows, Count / rows, multiplexed: true);
    }

    protected override double ReadScalar() => Data().Numbers()[0];

    /// <summary>MATLAB stores numbers in the smallest type that holds them, whatever the class of the array.</summary>
    private Mat5Element Data() => name.Following() is var data && data.Bytes / data.Coding.Bytes == Count
        ? data
        : throw FileProblem.Damaged(data.Input.Path, $"an array does not hold the {Count} numbers that it claims");
}
