using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EegMl.Features;

/// <summary>
/// Fits one half ellipsoid to one zone by least squares, in units of the zone's peak, length and height. The five
/// parameters are, in order: amplitude, time, frequency, half width and half height. BFGS moves a free variable u for
/// each, and the parameter is middle + reach · u / √(1 + u²). That keeps the centre inside the zone, and the axes no
/// longer than it.
/// </summary>
internal sealed class ZoneFit(MorletMap map) : IObjective
{
    private const int Parameters = 5;
    private const int MostColumns = 16;
    private const float SmallestAxis = 0.08f;
    private const double LargestAmplitude = 1.5;

    // A tighter fit explains 1 or 2% more of a map, but amplifies rounding: at 1e-6, the signal's last digit changes a
    // fifth of the statistics.
    private const double Tolerance = 0.01;

    private readonly float[] times = Pixels(map), frequencies = Pixels(map), heights = Pixels(map);
    private readonly double[] middle = new double[Parameters], reach = new double[Parameters];
    private int count;

    public Bump Fit(in Zone zone)
    {
        var peak = Load(zone);
        Span<double> free = stackalloc double[Parameters];
        Start(free);
        Bfgs.Minimize(this, free, Tolerance);
        var bank = map.Bank;
        return new Bump(
            Bounded(free, 0) * peak,
            (zone.FirstColumn * bank.StepSeconds) + (Bounded(free, 1) * zone.Seconds),
            bank.FrequenciesHz[zone.FirstRow] + (Bounded(free, 2) * zone.Hertz),
            Bounded(free, 3) * zone.Seconds,
            Bounded(free, 4) * zone.Hertz);
    }

    /// <summary>Half the sum of squared errors, as a function of the free variables.</summary>
    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var amplitude = (float)Bounded(point, 0);
        var time = (float)Bounded(point, 1);
        var frequency = (float)Bounded(point, 2);
        var perWidth = (float)(1 / Bounded(point, 3));
        var perHeight = (float)(1 / Bounded(point, 4));
        Vector256<float> cost = default, byAmplitude = default, byTime = default;
        Vector256<float> byFrequency = default, byWidth = default, byHeight = default;
        ReadOnlySpan<Vector256<float>> t = Vectors(times), f = Vectors(frequencies), z = Vectors(heights);
        for (var i = 0; i < z.Length; i++)
        {
            var along = (t[i] - Vector256.Create(time)) * perWidth;
            var across = (f[i] - Vector256.Create(frequency)) * perHeight;
            var inside = Vector256<float>.One - (along * along) - (across * across);
            var (root, twiceSlope) = Profile(inside);
            var error = (root * amplitude) - z[i];
            var slope = error * twiceSlope;
            cost += error * error;
            byAmplitude += error * root;
            byTime += slope * along;
            byFrequency += slope * across;
            byWidth += slope * along * along;
            byHeight += slope * across * across;
        }

        gradient[0] = Vector256.Sum(byAmplitude);
        gradient[1] = Vector256.Sum(byTime) * amplitude * perWidth;
        gradient[2] = Vector256.Sum(byFrequency) * amplitude * perHeight;
        gradient[3] = Vector256.Sum(byWidth) * amplitude * perWidth;
        gradient[4] = Vector256.Sum(byHeight) * amplitude * perHeight;
        for (var i = 0; i < Parameters; i++)
        {
            var square = 1 + (point[i] * point[i]);
            gradient[i] *= reach[i] / (square * Math.Sqrt(square));
        }

        return 0.5 * Vector256.Sum(cost);
    }

    /// <summary>
    /// √x and twice its slope, with the rim rounded off by a parabola. The true rim's infinite slope puts a kink in the
    /// cost at every pixel, and the last digit of the signal would then decide in which kink the fit ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<float> Root, Vector256<float> TwiceSlope) Profile(Vector256<float> inside)
    {
        const float RootOfRim = 0.3f, Rim = RootOfRim * RootOfRim, Curve = 1 / (16 * Rim * RootOfRim);
        var root = Vector256.Sqrt(Vector256.MaxNative(inside, Vector256.Create(Rim)));
        var foot = Vector256.MaxNative(inside + Vector256.Create(3 * Rim), Vector256<float>.Zero);
        var within = Vector256.GreaterThan(inside, Vector256.Create(Rim));
        return (Vector256.ConditionalSelect(within, root, foot * foot * Curve),
            Vector256.ConditionalSelect(within, Vector256<float>.One / root, foot * (4 * Curve)));
    }

    private static float[] Pixels(MorletMap map) => new float[map.Bank.Rows * MostColumns];

    private ReadOnlySpan<Vector256<float>> Vectors(float[] pixels) =>
        MemoryMarshal.Cast<float, Vector256<float>>(pixels.AsSpan(0, count));

    private double Bounded(ReadOnlySpan<double> free, int i) =>
        middle[i] + (reach[i] * free[i] / Math.Sqrt(1 + (free[i] * free[i])));

    private void Bound(int i, double low, double high) => (middle[i], reach[i]) = ((low + high) / 2, (high - low) / 2);

    /// <summary>
    /// Copies the zone's pixels and returns their peak. At the low frequencies of a wide band, the map has far more
    /// columns than the wavelets resolve, so at most <see cref="MostColumns"/> of them are taken.
    /// </summary>
    private float Load(in Zone zone)
    {
        var bank = map.Bank;
        var span = zone.LastColumn - zone.FirstColumn;
        var stride = (span / MostColumns) + 1;
        var perColumn = (float)(bank.StepSeconds / zone.Seconds);
        var peak = 1e-20f;
        count = 0;
        for (var row = zone.FirstRow; row <= zone.LastRow; row++)
        {
            var values = map.Row(row)[zone.FirstColumn..];
            var frequency = (float)((bank.FrequenciesHz[row] - bank.FrequenciesHz[zone.FirstRow]) / zone.Hertz);
            for (var column = span % stride / 2; column <= span; column += stride, count++)
            {
                (times[count], frequencies[count], heights[count]) = (column * perColumn, frequency, values[column]);
                peak = values[column] > peak ? values[column] : peak;
            }
        }

        Bound(0, 0, LargestAmplitude);
        Bound(1, 0, span * perColumn);
        Bound(2, 0, frequencies[count - 1]);
        Bound(3, SmallestAxis, 1);
        Bound(4, SmallestAxis, 1);

        // Empty pixels beyond every bump's reach fill the last vector.
        for (; count % Vector256<float>.Count != 0; count++)
        {
            (times[count], frequencies[count], heights[count]) = (100, 0, 0);
        }

        TensorPrimitives.Divide(heights.AsSpan(0, count), peak, heights);
        return peak;
    }

    /// <summary>
    /// Starts from the half ellipsoid that has the moments of the squared zone. Its variance along an axis is a sixth
    /// of the half axis squared.
    /// </summary>
    private void Start(Span<double> free)
    {
        double mass = 1e-20, t = 0, f = 0, tt = 0, ff = 0;
        for (var i = 0; i < count; i++)
        {
            var (weight, time, frequency) = (heights[i] * heights[i], times[i], frequencies[i]);
            mass += weight;
            t += weight * time;
            f += weight * frequency;
            tt += weight * time * time;
            ff += weight * frequency * frequency;
        }

        // Near a bound, a parameter hardly responds to its free variable, so none starts there.
        ReadOnlySpan<double> start = [0.9, t / mass, f / mass, Axis(t / mass, tt / mass), Axis(f / mass, ff / mass)];
        for (var i = 0; i < Parameters; i++)
        {
            var share = reach[i] > 0 ? Math.Clamp((start[i] - middle[i]) / reach[i], -0.9, 0.9) : 0;
            free[i] = share / Math.Sqrt(1 - (share * share));
        }

        static double Axis(double mean, double square) => Math.Sqrt(6 * Math.Max(0, square - (mean * mean)));
    }
}
