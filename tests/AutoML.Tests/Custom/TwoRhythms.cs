using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.AutoML.Tests;

/// <summary>Simulated windows of two channels in noise. The state says which channel has a 10 Hz rhythm.</summary>
internal static class TwoRhythms
{
    public static WindowShape Shape { get; } = new(["C3", "C4"], 100, 100);

    public static Row[] Rows { get; } = [.. Enumerable.Range(0, 40).Select(Make)];

    public static IDataView Data => new MLContext().Data.LoadFromEnumerable(Rows);

    public static float[] Flat(IDataView data, string column) =>
        [.. data.GetColumn<float[]>(column).SelectMany(row => row)];

    public static void AssertClose(float[] expected, float[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }

    private static Row Make(int row)
    {
        var random = new Random(row);
        var signal = Enumerable.Range(0, Shape.Size).Select(i =>
            (10 * random.NextSingle()) + (i / Shape.Samples == row % 2 ? 8 * MathF.Sin(0.2f * MathF.PI * i) : 0));
        return new Row
        {
            Signal = [.. signal],
            Label = row % 2 == 0 ? "left" : "right",
            Subject = $"S{row / 20}",
            Session = $"{row / 10 % 2}",
            Path = $"{row / 10}.edf",
            Age = 20 + (row % 7),
        };
    }

    internal sealed class Row
    {
        [ColumnName("signal"), VectorType(200)]
        public float[] Signal { get; set; }

        public string Label { get; set; }

        public string Subject { get; set; }

        public string Session { get; set; }

        public string Path { get; set; }

        public float Age { get; set; }

        public DateTime Recorded { get; set; }
    }
}
