using EegMl.Core;

namespace EegMl.Features.Tests;

public class BumpModellingTests
{
    private static readonly Band Wide = Band.Parse("3-40");
    private static readonly Bumps WholeMap = new() { Normalization = BumpNormalization.Map };

    [Theory]
    [InlineData(100, BumpNormalization.Frequency)]
    [InlineData(100, BumpNormalization.Map)]
    [InlineData(160, BumpNormalization.Signal)]
    [InlineData(512.5, BumpNormalization.Map)]
    public void Planted_bursts_are_found_at_their_time_and_frequency(double rateHz, BumpNormalization normalization)
    {
        Burst[] planted = [new(3, 6, Periods: 1.3), new(7.5, 11, Periods: 1.3), new(12, 24, Periods: 1.3)];

        var found = new Bumps { Normalization = normalization }.Picture(Bursts.InNoise(rateHz, 15, 1, planted), rateHz, Wide).Bumps;

        Assert.All(planted.Zip(found.OrderByDescending(bump => bump.Volume()).Take(3).OrderBy(bump => bump.TimeSeconds)), pair =>
        {
            Assert.Equal(pair.First.Seconds, pair.Second.TimeSeconds, 0.5 / pair.First.Hz);
            Assert.Equal(pair.First.Hz, pair.Second.FrequencyHz, 0.1 * pair.First.Hz);
        });
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(1.5)]
    public void A_bump_has_the_size_of_its_burst_as_the_wavelet_sees_it(double periods)
    {
        var signal = Bursts.InNoise(100, 4, 2, new Burst(2, 12, 30, periods));

        var bump = WholeMap.Picture(signal, 100, Wide).Bumps[0];

        // The burst's and the wavelet's variances add, in time and in frequency. A half ellipsoid covers about one and a half deviations.
        var (wavelet, burst) = (7 / (2 * Math.PI * 12), periods / 12);
        Assert.InRange(bump.HalfWidthSeconds / double.Hypot(wavelet, burst), 1.25, 1.75);
        Assert.InRange(bump.HalfHeightHz * 2 * Math.PI / double.Hypot(1 / wavelet, 1 / burst), 1.25, 1.75);
    }

    [Fact]
    public void A_burst_twice_as_strong_makes_a_bump_twice_as_high()
    {
        var bumps = (WholeMap with { Offset = 0 }).Picture(Bursts.InNoise(100, 15, 3, new Burst(4, 10, 40), new Burst(10, 10, 20)), 100, Wide).Bumps;

        Assert.Equal(2, bumps[0].Amplitude / bumps.First(bump => bump.TimeSeconds > 7).Amplitude, 0.2);
    }

    [Fact]
    public void Half_ellipsoids_drawn_on_a_map_are_recovered_richest_first()
    {
        Bump[] drawn = [new(3, 1.02, 10.3, 0.15, 2), new(1.5, 2.9, 20, 0.08, 3.5)];
        var map = Draw(drawn);

        var found = new BumpModeller(map, WholeMap).Model().ToArray();

        Assert.All(drawn.Zip(found[..2]), pair =>
        {
            Assert.Equal(1, pair.Second.Amplitude / pair.First.Amplitude, 0.02);
            Assert.Equal(pair.First.TimeSeconds, pair.Second.TimeSeconds, 0.005);
            Assert.Equal(pair.First.FrequencyHz, pair.Second.FrequencyHz, 0.1);
            Assert.Equal(1, pair.Second.HalfWidthSeconds / pair.First.HalfWidthSeconds, 0.03);
            Assert.Equal(1, pair.Second.HalfHeightHz / pair.First.HalfHeightHz, 0.03);
        });
        Assert.InRange(found.Length, 2, 5);
    }

    [Fact]
    public void The_analytic_gradient_equals_finite_differences()
    {
        var fit = new ZoneFit(Draw(new Bump(3, 1, 10, 0.15, 2)));
        fit.Fit(new Zone(14, 21, 85, 115, 0.4, 5));
        double[] point = [0.1, -0.1, 0.15, 1.2, 1.0];
        var gradient = new double[5];

        fit.Evaluate(point, gradient);

        Assert.All(gradient, (slope, i) => Assert.Equal(1, (Moved(i, 0.002) - Moved(i, -0.002)) / 0.004 / slope, 0.02));

        double Moved(int i, double by) => fit.Evaluate([.. point.Select((value, j) => j == i ? value + by : value)], new double[5]);
    }

    [Fact]
    public void Bfgs_finds_the_floor_of_Rosenbrocks_valley()
    {
        double[] point = [-1.2, 1];

        Bfgs.Minimize(new Rosenbrock(), point, tolerance: 0);

        Assert.All(point, value => Assert.Equal(1, value, 1e-4));
    }

    [Fact]
    public void A_wavelet_gives_the_amplitude_of_a_sine_at_its_frequency()
    {
        var bank = new MorletBank(new WindowShape(["O1"], 250, 500), Band.Beta, 7);
        float[] sine = [.. Enumerable.Range(0, 500 + (2 * bank.Margin)).Select(i => (float)(3 * Math.Sin(2 * Math.PI * bank.FrequenciesHz[4] * i / 250)))];
        var row = new float[bank.Columns];

        bank.Amplitudes(sine, 4, row);

        Assert.All(row, amplitude => Assert.Equal(3, amplitude, 0.01));
    }

    private static MorletMap Draw(params Bump[] bumps)
    {
        var map = new MorletMap(new MorletBank(new WindowShape(["O1"], 100, 400), Wide, 7), WholeMap);
        foreach (var (row, hz) in map.Bank.FrequenciesHz.Index())
        {
            for (var column = 0; column < map.Bank.Columns; column++)
            {
                map.Row(row)[column] = (float)bumps.Sum(bump => Height(bump, column / 100.0, hz));
            }
        }

        return map;
    }

    private static double Height(Bump bump, double seconds, double hz)
    {
        var (along, across) = ((seconds - bump.TimeSeconds) / bump.HalfWidthSeconds, (hz - bump.FrequencyHz) / bump.HalfHeightHz);
        return bump.Amplitude * Math.Sqrt(Math.Max(0, 1 - (along * along) - (across * across)));
    }

    private sealed class Rosenbrock : IObjective
    {
        public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
        {
            var (a, b) = (1 - point[0], point[1] - (point[0] * point[0]));
            (gradient[0], gradient[1]) = ((-2 * a) - (400 * point[0] * b), 200 * b);
            return (a * a) + (100 * b * b);
        }
    }
}
