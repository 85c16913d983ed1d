using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace EegMl.Signals;

/// <summary>
/// An array in a MAT-file of version 7.3. A struct is a group; in a struct array each field is a list of references. Dimensions are stored reversed.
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
        (this.file, this.node) = (file, node);
        matlabClass = node.AttributeExists("MATLAB_class") ? node.Attribute("MATLAB_class").Read<string>() : null;
        if (node is IH5Dataset dataset && !node.AttributeExists("MATLAB_empty"))
        {
            Dimensions = [.. dataset.Space.Dimensions.Reverse().Select(long.CreateSaturating)];
            IsNumeric = matlabClass != "char" && dataset.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;
        }
    }

    public override IReadOnlyList<long> Dimensions { get; } = [0, 0];

    public override bool IsNumeric { get; }

    public override string? Text => matlabClass != "char" ? null
        : Limits.Check(file.Path, Count, LongestText, "characters in a name") == 0 ? ""
        : string.Concat(file.Guard(ReadAll).Select(unit => (char)unit)).Trim('\0', ' ');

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
        if (field is not { matlabClass: null, node: IH5Dataset { Type.Class: H5DataTypeClass.Reference } references })
        {
            return [field];
        }

        Limits.Check(file.Path, field.Count, Limits.Events, "elements in a struct array");
        return [.. references.Read<NativeObjectReference1[]>().Select(reference => new Mat73Value(file, file.Resolve(reference)))];
    });

    /// <summary>Reads slabs along the last dimension, since this version exists for arrays of over 2 GB.</summary>
    public override float[][] ReadRows(int rows) => file.Guard(() =>
    {
        if (Count / Decompression.GreatestRatio > new FileInfo(file.Path).Length)
        {
            throw FileProblem.Damaged(file.Path, $"it is too small for the {Count} numbers that it claims");
        }

        var table = SampleTable.Allocate(file.Path, rows, Count / rows);
        var sizes = Dataset.Space.Dimensions;
        var numbersInSlice = Count / (long)sizes[0];
        var slicesInSlab = numbersInSlice % rows == 0 ? (ulong)Math.Max(1, BlockNumbers / numbersInSlice) : sizes[0];
        for (ulong first = 0; first < sizes[0]; first += slicesInSlab)
        {
            var slices = Math.Min(slicesInSlab, sizes[0] - first);
            var slab = new HyperslabSelection(sizes.Length, [first, .. new ulong[sizes.Length - 1]], [slices, .. sizes[1..]]);
            using var input = new BinaryInput(file.Path, Dataset.Read<byte[]>(slab));
            SampleTable.ReadMultiplexed(input, Coding, table, (int)((long)first * numbersInSlice / rows), (int)((long)slices * numbersInSlice / rows));
        }

        return table;
    });

    protected override double ReadScalar() => file.Guard(ReadAll)[0];

    private double[] ReadAll() => Coding.DecodeAll(Dataset.Read<byte[]>());
}
