namespace EegMl.Signals;

/// <summary>Order statistics for rough, robust estimates: always one of the values, never between two.</summary>
internal static class Quantile
{
    /// <summary>The upper of the middle two where the count is even, and 0 where it is zero.</summary>
    public static double Median(List<double> values) => values.Count == 0 ? 0 : Sorted(values)[values.Count / 2];

    /// <summary>The value that this share of the others lie below, or 0 where there are none.</summary>
    public static double Of(List<double> values, double share) =>
        values.Count == 0 ? 0 : Sorted(values)[(int)(share * (values.Count - 1))];

    private static double[] Sorted(List<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted;
    }
}
