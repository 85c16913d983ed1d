using EegMl.Core;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

/// <summary>Simulated flicker: a faint line at one electrode for each class but the last, under hum in all.</summary>
public class FlickerTests
{
    [Theory]
    [InlineData(8.57, 12.0, 31.3)]
    [InlineData(10.0, 10.4, 10.8)]
    public void The_flicker_frequencies_are_found_and_a_line_that_all_classes_share_is_not(params double[] frequencies)
    {
        var windows = Flickering(frequencies, seed: 1);

        var found = new Cca { Lines = 3 }.FindFrequencies(windows, Alternating(120, classes: 4));

        Assert.Equal(frequencies, found, (expected, actual) => Math.Abs(expected - actual) < 0.1);
    }

    [Fact]
    public void A_new_window_correlates_most_at_its_own_frequency()
    {
        double[] frequencies = [8.57, 12, 31.3];
        var fitted = new Cca { Lines = 3 }.Fit(Flickering(frequencies, seed: 1), Alternating(120, classes: 4));

        var correlations = fitted.Transform(Flickering(frequencies, seed: 2)).Data.Chunk(3);

        var flickering = correlations.Index().Where(row => row.Index % 4 < 3);
        Assert.InRange(flickering.Average(row => row.Item[row.Index % 4] == row.Item.Max() ? 1 : 0), 0.9, 1);
    }

    private static WindowSet Flickering(double[] frequencies, int seed)
    {
        var shape = Shape(3, 128, 512);
        var rows = Rows(shape, 240, seed);
        var result = new Matrix(120, shape.Size);
        for (var row = 0; row < result.Rows; row++)
        {
            // Even rows have no rhythm of their own. Every twentieth is an artefact.
            rows.Row(2 * row).CopyTo(result.Row(row));
            for (var t = 0; t < shape.Samples; t++)
            {
                result[row, t] += (float)(30 * double.SinPi(2 * 40 * t / shape.RateHz));
                result[row, (2 * shape.Samples) + t] +=
                    row % 4 < 3
                        ? (float)(6 * Math.Sin(row + (2 * Math.PI * frequencies[row % 4] * t / shape.RateHz))) : 0;
            }

            System.Numerics.Tensors.TensorPrimitives.Multiply(
                result.Row(row), row % 20 == 1 ? 100 : 1, result.Row(row));
        }

        return WindowSet.Of(shape, result);
    }
}
