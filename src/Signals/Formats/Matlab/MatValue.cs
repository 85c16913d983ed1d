namespace EegMl.Signals;

/// <summary>A MATLAB array, in a file of either version. Its content is read only when asked for, so whatever else a file holds costs nothing.</summary>
internal abstract class MatValue
{
    /// <summary>Rows, columns and any further sizes.</summary>
    public abstract IReadOnlyList<long> Dimensions { get; }

    /// <summary>The characters of a char array; null for any other.</summary>
    public abstract string? Text { get; }

    public abstract bool IsNumeric { get; }

    /// <summary>The number of elements, which is not yet checked against the size of the file.</summary>
    public long Count => long.CreateSaturating(Dimensions.Aggregate(1.0, (product, size) => product * size));

    /// <summary>The value of an array of one number; null for any other.</summary>
    public double? Number => IsNumeric && Count == 1 ? ReadScalar() : null;

    /// <summary>That field in each element of a struct array. Empty if this is no struct or has no such field.</summary>
    public abstract IReadOnlyList<MatValue> Field(string name);

    /// <summary>The numbers of a numeric array, taken as a column-major table with this many rows, which must divide <see cref="Count"/>.</summary>
    public abstract float[][] ReadRows(int rows);

    protected abstract double ReadScalar();
}
