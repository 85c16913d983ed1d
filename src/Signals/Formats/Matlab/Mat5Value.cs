using System.Text;
using System.Text.Unicode;

namespace EegMl.Signals;

/// <summary>An array in a MAT-file of version 5 to 7: flags, dimensions and name, then its content.</summary>
internal sealed class Mat5Value : MatValue
{
    private const int CellClass = 1, StructClass = 2, ObjectClass = 3, CharClass = 4;
    private const int FirstNumericClass = 6, LastNumericClass = 15;
    private const int ComplexFlag = 0x800;
    private readonly Mat5Element name;
    private readonly uint flags;

    public Mat5Value(Mat5Element matrix)
    {
        if (matrix.Type != Mat5Element.Matrix)
        {
            throw FileProblem.Damaged(
                matrix.Input.Path, $"it has an element of type {matrix.Type} where an array belongs");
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

    public override bool IsNumeric =>
        Class is >= FirstNumericClass and <= LastNumericClass && (flags & ComplexFlag) == 0;

    public override bool IsText => Class == CharClass;

    public override IReadOnlyList<string> FieldNames => Class is StructClass or ObjectClass ? Fields(out _) : [];

    public override IReadOnlyList<MatValue> Cells
    {
        get
        {
            var cells = new List<MatValue>();
            var element = name;
            for (var i = 0L; Class == CellClass && i < Count; i++)
            {
                element = element.Following();
                cells.Add(new Mat5Value(element));
            }

            return cells;
        }
    }

    private uint Class => flags & 0xFF;

    public override IReadOnlyList<MatValue> Field(string name)
    {
        if (Class is not (StructClass or ObjectClass))
        {
            return [];
        }

        var names = Fields(out var element);
        var index = names.IndexOf(name);
        var values = new List<MatValue>();
        long count = index < 0 ? 0 : element.Input.Count(Count, 8L * names.Count);
        for (long i = 0; i < count * names.Count; i++)
        {
            element = element.Following();
            if (i % names.Count == index)
            {
                values.Add(new Mat5Value(element));
            }
        }

        return values;
    }

    public override Track[] ReadRows(int rows)
    {
        var data = Data();
        return SampleTable.Read(data.Input.At(data.Position), data.Coding, rows, Count / rows, multiplexed: true);
    }

    public override IEnumerable<double[]> Numbers()
    {
        var data = Data();
        return data.Coding.DecodeBlocks(data.Input.At(data.Position), Count);
    }

    protected override double ReadScalar() => Data().Numbers()[0];

    protected override string Characters()
    {
        if (Count == 0)
        {
            return "";
        }

        var data = name.Following();
        return data.Coding.Bytes == 1 && data.Content() is var bytes && Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : string.Concat(data.Numbers().Select(unit => (char)unit));
    }

    /// <summary>The names of a struct's fields. Their values follow <paramref name="last"/>.</summary>
    private List<string> Fields(out Mat5Element last)
    {
        var width = Class == ObjectClass ? name.Following().Following() : name.Following();
        last = width.Following();
        return width.Numbers() is [>= 1 and <= 1024 and var bytes]
            ? [.. last.Content().Chunk((int)bytes).Select(field => FieldText.Decode(field))]
            : [];
    }

    /// <summary>MATLAB stores numbers in the smallest type that holds them, whatever the class of the array.</summary>
    private Mat5Element Data() => name.Following() is var data && data.Bytes / data.Coding.Bytes == Count
        ? data
        : throw FileProblem.Damaged(data.Input.Path, $"an array does not hold the {Count} numbers that it claims");
}
