using System.Text.Json;
using EegMl.Core;
using MathNet.Numerics.Distributions;

namespace EegMl.Features.Tests;

public class InformativenessTests
{
    private static readonly int[] Classes = [.. Enumerable.Range(0, 400).Select(window => window % 2)];
    private static readonly int[] Halves = [.. Enumerable.Range(0, 400).Select(window => window / 200)];

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(0, 2)]
    [InlineData(-1.5, 0.3)]
    [InlineData(0.01, 1.00001)]
    [InlineData(40, 3)]
    public void Separation_is_one_minus_the_integrated_overlap(double mean, double deviation)
    {
        var overlap = Enumerable.Range(-10_000, 60_000).Sum(i => Math.Min(Normal.PDF(0, 1, i / 1000.0), Normal.PDF(mean, deviation, i / 1000.0)) / 1000);

        var separation = Separation.Mean([[new(9, [0], [1]), new(9, [(float)mean], [(float)(deviation * deviation)])]]);

        Assert.Equal(1 - overlap, separation[0], 0.001);
    }

    [Fact]
    public void Pooled_densities_have_the_variance_of_all_the_values()
    {
        Densities[] parts = [new(3, [2], [1]), new(2, [11], [2])];

        Assert.Equal(5.6, Densities.Pool(parts, withShifts: true).Means[0], 1e-5);
        Assert.Equal(25.3, Densities.Pool(parts, withShifts: true).Variances[0], 1e-4);
        Assert.Equal(4.0 / 3, Densities.Pool(parts, withShifts: false).Variances[0], 1e-5);
    }

    [Fact]
    public void Only_the_electrode_and_frequency_that_differ_are_informative()
    {
        var result = Informativeness.Measure(Windows((window, t) => Classes[window] * Sine(10, t)), Classes);

        Assert.Equal(10, result.FrequenciesHz[9]);
        Assert.InRange(result.Values[0][9], 0.95, 1);
        Assert.All(result.Values[0].Where((_, bin) => bin != 9).Concat(result.Values[1]), value => Assert.InRange(value, 0, 0.15));
        Assert.Equal(result.Values[0][7..12].Average(), result.RhythmValues[0][Array.IndexOf(result.Rhythms, "kappa")], 1e-4);
        Assert.All(result.Values[2], value => Assert.Equal(0, value, 1e-3));
        Assert.Null(result.Corrected);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_correction_discounts_a_rhythm_that_changes_with_the_session_or_state(bool session)
    {
        var windows = Windows((window, t) => (Classes[window] * Sine(10, t)) + ((1 + Classes[window] + (2 * Halves[window])) * 2 * Sine(20, t)));

        var result = Informativeness.Measure(windows, Classes, session ? Halves : null, session ? null : Halves);

        Assert.Equal((session, !session), (result.CorrectedForSession, result.CorrectedForState));
        Assert.InRange(result.Values[0][19], 0.95, 1);
        Assert.InRange(result.Corrected[0][19], 0, 0.02);
        Assert.InRange(result.Corrected[0][9], 0.85, 1);
    }

    [Fact]
    public void Harmonics_are_correlated_only_under_a_common_gain()
    {
        var plain = Windows((_, _) => 0);
        var scaled = plain.ToMatrix();
        for (var i = 0; i < scaled.Data.Length; i++)
        {
            scaled.Data[i] *= i / scaled.Columns % 4 < 2 ? 1 : 10;
        }

        Assert.InRange(Informativeness.Measure(plain, Classes).CorrelationShares[8..12].Sum(), 0.99, 1.000001);
        Assert.InRange(Informativeness.Measure(WindowSet.Of(plain.Shape, scaled), Classes).CorrelationShares[14..].Sum(), 0.99, 1.000001);
    }

    [Fact]
    public void The_result_survives_json_and_is_the_same_on_one_thread()
    {
        var windows = Windows((window, t) => Classes[window] * Sine(10, t));
        var json = JsonSerializer.Serialize(Informativeness.Measure(windows, Classes, Halves));

        using var alone = Workers.Use(1, default);
        Assert.Equal(json, JsonSerializer.Serialize(Informativeness.Measure(windows, Classes, Halves)));
        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<Informativeness>(json)));
    }

    [Fact]
    public void One_class_is_refused() =>
        Assert.Contains("fewer than two", Assert.Throws<BadInputException>(() => Informativeness.Measure(Windows((_, _) => 0), new int[400])).Message);

    private static double Sine(double hz, double seconds) => 2 * Math.Sin(2 * Math.PI * hz * seconds);

    /// <summary>Noise with the signal on O1, noise on O2, and a flat Cz.</summary>
    private static WindowSet Windows(Func<int, double, double> signal)
    {
        var (rows, random) = (new Matrix(Classes.Length, 3 * 128), new Random(1));
        for (var window = 0; window < rows.Rows; window++)
        {
            for (var i = 0; i < 256; i++)
            {
                rows[window, i] = (float)(Normal.Sample(random, 0, 1) + (i < 128 ? signal(window, i / 64.0) : 0));
            }
        }

        return WindowSet.Of(new WindowShape(["O1", "O2", "Cz"], 64, 128), rows);
    }
}
