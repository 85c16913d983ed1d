using EegMl.Core;

namespace EegMl.Networks;

/// <summary>Numbers that a network holds: constants, or the starting values of what it learns.</summary>
internal sealed class Weights(int[] shape, Func<Random, float[]> start) : Node(shape, [])
{
    public Func<Random, float[]> Start { get; } = start;

    /// <summary>
    /// After each step, each slice along the first axis is shrunk to at most this length. Zero for no limit.
    /// </summary>
    public double MaxNorm { get; private init; }

    public static Weights Constant(float[] values, params int[] shape) => new(shape, _ => values);

    /// <summary>Constants that are zero until they are given their values.</summary>
    public static Weights Unset(params int[] shape) => new(shape, _ => new float[Count(shape)]);

    /// <summary>The first rows of the identity matrix.</summary>
    public static Weights Identity(int rows, int columns, bool isLearned) =>
        new([rows, columns], _ => Matrix.Identity(columns).Data[..(rows * columns)])
        {
            Parameters = isLearned ? rows * columns : 0,
        };

    public static Weights Filled(float value, int size) =>
        new([size], _ => [.. Enumerable.Repeat(value, size)]) { Parameters = size };

    /// <summary>Uniform within ±1/√inputs, as torch starts its own layers. The first axis is the outputs.</summary>
    public static Weights Learned(int[] shape, double maxNorm = 0)
    {
        var bound = 1 / MathF.Sqrt(Count(shape[1..]));
        float Draw(Random random) => ((2 * random.NextSingle()) - 1) * bound;
        return new(shape, random => [.. Enumerable.Range(0, checked((int)Count(shape))).Select(_ => Draw(random))])
        {
            Parameters = Count(shape),
            MaxNorm = maxNorm,
        };
    }
}
