using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace EegMl.Signals;

/// <summary>
/// An array in a MAT-file of version 7.3. A struct is a group; in a struct array each field is a list of references.
/// Dimensions are stored reversed.
/// </summary>
internal sealed class Mat73Value : MatValue
{
    private const int BlockNumbers = 1 << 22, LongestText = 1 << 16;
    private readonly Mat73File file;
    private readonly IH5Object node;
    private readonly string? matlabClass;

    /// <summary>Must be called within <see cref="Mat73File.Guard"/>.</summary>
    public Mat73Value(Mat73File file, IH5Object node)
    {
        this.file = file;
        this.node = node;
        matlabClass = node.AttributeExists("MATLAB_class") ? node.Attribute("MATLAB_class").Read<string>() : null;
        if (node is IH5Dataset dataset && !node.AttributeExists("MATLAB_empty"))
        {
            Dimensions = [.. dataset.Space.Dimensions.Reverse().Select(long.CreateSaturating)];

            // Strings, tables and other objects are stored as a few integers that point elsewhere.
            IsNumeric = matlabClass != "char" && !node.AttributeExists("MATLAB_object_decode")
                && dataset.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;
        }
    }

    public override IReadOnlyList<long> Dimensions { get; } = [0, 0];

    public override bool IsNumeric { get; }

    public override bool IsText => matlabClass == "char";

    public override IReadOnlyList<string> FieldNames =>
        file.Guard<IReadOnlyList<string>>(
            () => node is IH5Group group ? [.. group.Children().Select(child => child.Name)] : []);

    public override IReadOnlyList<MatValue> Cells =>
        file.Guard(() => matlabClass == "cell" && Count > 0 ? Referenced() : []);

    private IH5Dataset Dataset => (IH5Dataset)node;

    private SampleCoding Coding => new((Dataset.Type.Class, Dataset.Type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => SampleType.Float32,
        (H5DataTypeClass.FloatingPoint, 8) => SampleType.Float64,
        (H5DataTypeClass.FixedPoint, 1) => Dataset.Type.FixedPoint.IsSigned ? SampleType.Int8 : SampleType.UInt8,
        (H5DataTypeClass.FixedPoint, 2) => Dataset.Type.FixedPoint.IsSigned ? SampleType.Int16 : SampleType.UInt16,
        (H5DataTypeClass.FixedPoint, 4) => Dataset.Type.FixedPoint.IsSigned ? SampleType.Int32 : SampleType.UInt32,
        (H5DataTypeClass.FixedPoint, 8) => Dataset.Type.FixedPoint.IsSigned ? SampleType.Int64 : SampleType.UInt64,
        _ => throw FileProblem.Damaged(file.Path, $"its array {node.Name} does not hold numbers"),
    });

    public override IReadOnlyList<MatValue> Field(string name) => file.Guard<IReadOnlyList<MatValue>>(() =>
    {
        if (node is not IH5Group group || !group.LinkExists(name))
        {
            return [];
        }

        var field = new Mat73Value(file, group.Get(name));
        return field is { matlabClass: null, node: IH5Dataset { Type.Class: H5DataTypeClass.Reference } }
            ? field.Referenced()
            : [field];
    });

    public override Track[] ReadRows(int rows) => file.Guard(() =>
    {
        var slabs = Slabs(rows);
        var table = SampleTable.Allocate(file.Path, rows, Count / rows);
        var start = 0;
        foreach (var slab in slabs)
        {
            using var input = new BinaryInput(file.Path, slab);
            var samples = slab.Length / Coding.Bytes / rows;
            SampleTable.ReadMultiplexed(input, Coding, table, start, samples);
            start += samples;
        }

        return table;
    });

    public override IEnumerable<double[]> Numbers() =>
        Count == 0 ? [] : file.Guard(() => Slabs(1)).Select(slab => file.Guard(() => Coding.DecodeAll(slab)));

    protected override double ReadScalar() => file.Guard(() => ReadAll()[0]);

    protected override string Characters() => Limits.Check(file.Path, Count, LongestText, "characters in a name") == 0
        ? ""
        : string.Concat(file.Guard(ReadAll).Select(unit => (char)unit));

    private double[] ReadAll() => Coding.DecodeAll(Dataset.Read<byte[]>());

    private List<MatValue> Referenced()
    {
        Limits.Check(file.Path, Count, Limits.Events, "elements in a struct or cell array");
        return [.. Dataset.Read<NativeObjectReference1[]>()
            .Select(reference => new Mat73Value(file, file.Resolve(reference)))];
    }

    /// <summary>
    /// Slabs of whole columns along the last dimension, since this version exists for arrays of over 2 GB.
    /// </summary>
    private IEnumerable<byte[]> Slabs(int rows)
    {
        if (Count / Decompression.GreatestRatio > file.Length)
        {
            throw FileProblem.Damaged(file.Path, $"it is too small for the {Count} numbers that it claims");
        }

        var sizes = Dataset.Space.Dimensions;
        if (sizes.Length == 0)
        {
            return [Dataset.Read<byte[]>()];
        }

        var numbersInSlice = Count / (long)sizes[0];
        var slices = numbersInSlice % rows == 0 ? (ulong)Math.Max(1, BlockNumbers / numbersInSlice) : sizes[0];
        return Enumerable.Range(0, (int)((sizes[0] + slices - 1) / slices)).Select(index => file.Guard(() =>
        {
            var first = (ulong)index * slices;
            ulong[] starts = [first, .. new ulong[sizes.Length - 1]];
            ulong[] counts = [Math.Min(slices, sizes[0] - first), .. sizes[1..]];
            return Dataset.Read<byte[]>(new HyperslabSelection(sizes.Length, starts, counts));
        }));
    }
}
