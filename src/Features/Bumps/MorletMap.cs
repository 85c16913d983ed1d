using System.Numerics.Tensors;
using EegMl.Signals;

namespace EegMl.Features;

/// <summary>
/// The normalised time-frequency map of one channel and band. One thread reuses it for window after window.
/// </summary>
internal sealed class MorletMap(MorletBank bank, Bumps options)
{
    private readonly float[] values = new float[bank.Rows * bank.Columns];
    private readonly float[] standard = new float[bank.Samples];
    private readonly float[] extended = new float[bank.Samples + (2 * bank.Margin)];

    public MorletBank Bank => bank;

    public Span<float> Row(int row) => values.AsSpan(row * bank.Columns, bank.Columns);

    public void Compute(ReadOnlySpan<float> signal)
    {
        var (mean, deviation) = Moments(signal);
        if (!(deviation * deviation > Power.Floor))
        {
            Array.Clear(values);
            return;
        }

        for (var i = 0; i < standard.Length; i++)
        {
            standard[i] = (float)((signal[i] - mean) / deviation);
        }

        Windowing.Reflect(standard, -bank.Margin, extended);
        for (var row = 0; row < bank.Rows; row++)
        {
            bank.Amplitudes(extended, row, Row(row));
            if (options.Normalization == BumpNormalization.Frequency)
            {
                Normalize(Row(row));
            }
        }

        if (options.Normalization != BumpNormalization.Frequency)
        {
            Normalize(values);
        }
    }

    private static (double Mean, double Deviation) Moments(ReadOnlySpan<float> values)
    {
        // Counting from the first value keeps a large offset out of the rounding.
        double origin = values[0];
        var sum = 0.0;
        var squares = 0.0;
        foreach (var value in values)
        {
            sum += value - origin;
            squares += (value - origin) * (value - origin);
        }

        var shift = sum / values.Length;
        return (origin + shift, Math.Sqrt(Math.Max(0, (squares / values.Length) - (shift * shift))));
    }

    private void Normalize(Span<float> part)
    {
        // The floor keeps rounding errors from becoming bumps where the signal has nothing.
        var (mean, deviation) = Moments(part);
        var unit = options.Normalization == BumpNormalization.Signal ? 1 : Math.Max(deviation, 1e-5);
        TensorPrimitives.Subtract(part, (float)(mean + (options.Offset * deviation)), part);
        TensorPrimitives.Multiply(part, (float)(1 / unit), part);
        TensorPrimitives.Max(part, 0f, part);
    }
}
