using System.Numerics;
using System.Numerics.Tensors;

namespace EegMl.Signals;

/// <summary>
/// The time courses of one simulated recording. Noise and rhythms have a standard deviation of about one.
/// </summary>
internal sealed class SimulatedActivity
{
    private const int RestSeconds = 2, TaskSeconds = 4;

    private readonly Random random;
    private readonly int length, rateHz;

    public SimulatedActivity(Random random, int seconds, int rateHz)
    {
        this.random = random;
        this.rateHz = rateHz;
        length = seconds * rateHz;
        var hands = Enumerable.Range(0, seconds / (RestSeconds + TaskSeconds))
            .Select(trial => trial % 2 == 0 ? "left" : "right").ToArray();
        random.Shuffle(hands);
        Events = [.. hands.SelectMany((hand, trial) => new Annotation[]
        {
            new(trial * (RestSeconds + TaskSeconds), RestSeconds, "rest"),
            new((trial * (RestSeconds + TaskSeconds)) + RestSeconds, TaskSeconds, hand),
        })];
    }

    public IReadOnlyList<Annotation> Events { get; }

    public float[] White() => Series(_ => Noise());

    /// <summary>
    /// Power that falls as 1/f to the <paramref name="exponent"/>: a sum of relaxations whose corners lie two octaves
    /// apart.
    /// </summary>
    public float[] Background(double exponent)
    {
        var sum = new float[length];
        foreach (var cornerHz in (double[])[0.5, 2, 8, 32])
        {
            var keep = Math.Exp(-2 * Math.PI * cornerHz / rateHz);
            var level = Noise();
            var drive = Math.Sqrt(1 - (keep * keep));
            var weight = 0.5 * Math.Pow(cornerHz / 2, (1 - exponent) / 2);
            TensorPrimitives.Add(sum, Series(_ => weight * (level = (keep * level) + (drive * Noise()))), sum);
        }

        return sum;
    }

    /// <summary>Noise through a resonator, which waxes and wanes as a brain rhythm does.</summary>
    public float[] Rhythm(double peakHz, double widthHz)
    {
        var keep = Math.Exp(-Math.PI * widthHz / rateHz);
        var turn = Complex.FromPolarCoordinates(keep, 2 * Math.PI * peakHz / rateHz);
        var drive = Math.Sqrt(2 * (1 - (keep * keep)));
        var state = new Complex(Noise(), Noise());
        return Series(_ => (state = (state * turn) + (drive * Noise())).Real);
    }

    /// <summary>The rhythm, weakened to <paramref name="share"/> while a hand moves.</summary>
    public float[] WeakenedDuring(string hand, double share, float[] rhythm)
    {
        const double SettlingSeconds = 0.15;
        var keep = Math.Exp(-1 / (SettlingSeconds * rateHz));
        var gain = 1.0;
        var moving = Events.Where(item => item.Label == hand)
            .SelectMany(item => Enumerable.Range((int)item.OnsetSeconds, TaskSeconds)).ToHashSet();
        return Series(i =>
        {
            gain = (keep * gain) + ((1 - keep) * (moving.Contains(i / rateHz) ? share : 1));
            return rhythm[i] * gain;
        });
    }

    /// <summary>Bumps of height one that last a third of a second.</summary>
    public float[] Blinks(double perSecond)
    {
        var width = rateHz / 3;
        var since = rateHz;
        return Series(_ =>
        {
            since = since >= width && random.NextDouble() < perSecond / rateHz ? 0 : since + 1;
            return since < width ? Math.Pow(Math.Sin(Math.PI * since / width), 2) : 0;
        });
    }

    /// <summary>Hum at 50 Hz, where the rate can carry it.</summary>
    public float[] Mains()
    {
        var phase = 2 * Math.PI * random.NextDouble();
        return Series(i => rateHz > 100 ? Math.Sin(phase + (2 * Math.PI * 50 * i / rateHz)) : 0);
    }

    // Uniform is enough: whatever has been filtered or summed is close to Gaussian.
    private double Noise() => Math.Sqrt(12) * (random.NextDouble() - 0.5);

    private float[] Series(Func<int, double> sample)
    {
        var values = new float[length];
        for (var i = 0; i < length; i++)
        {
            values[i] = (float)sample(i);
        }

        return values;
    }
}
