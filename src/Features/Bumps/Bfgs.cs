namespace EegMl.Features;

/// <summary>
/// BFGS with backtracking for a handful of variables, on the stack. Math.NET's allocates in each step, and a run fits
/// millions of bumps.
/// </summary>
internal static class Bfgs
{
    private const int MostSteps = 100;
    private const int MostBacktracks = 8;

    /// <summary>
    /// Moves <paramref name="point"/> downhill until a step gains less than <paramref name="tolerance"/> of the value.
    /// </summary>
    public static void Minimize(IObjective objective, Span<double> point, double tolerance)
    {
        var n = point.Length;
        Span<double> inverse = stackalloc double[n * n], gradient = stackalloc double[n], step = stackalloc double[n];
        Span<double> trial = stackalloc double[n], next = stackalloc double[n], change = stackalloc double[n];
        var value = objective.Evaluate(point, gradient);
        for (var i = 0; i < n; i++)
        {
            inverse[(i * n) + i] = 0.25 / Math.Max(1, Math.Sqrt(Dot(gradient, gradient)));
        }

        for (var iteration = 0; iteration < MostSteps; iteration++)
        {
            Multiply(inverse, gradient, step);
            var (slope, length, reached) = (Dot(step, gradient), 1.0, value);
            for (var backtracks = 0; ; backtracks++, length *= 0.3)
            {
                if (backtracks == MostBacktracks || !(slope > 0))
                {
                    return;
                }

                for (var i = 0; i < n; i++)
                {
                    trial[i] = point[i] - (length * step[i]);
                }

                if ((reached = objective.Evaluate(trial, next)) <= value - (1e-4 * length * slope))
                {
                    break;
                }
            }

            for (var i = 0; i < n; i++)
            {
                (step[i], change[i], point[i], gradient[i]) =
                    (trial[i] - point[i], next[i] - gradient[i], trial[i], next[i]);
            }

            if (value - reached <= tolerance * Math.Abs(value))
            {
                return;
            }

            value = reached;
            Update(inverse, step, change, trial);
        }
    }

    /// <summary>
    /// Corrects the inverse Hessian by one step and its change of gradient, where that keeps it positive definite.
    /// </summary>
    private static void Update(
        Span<double> inverse, ReadOnlySpan<double> step, ReadOnlySpan<double> change, Span<double> image)
    {
        var (n, curvature) = (step.Length, Dot(step, change));
        if (curvature < 1e-14)
        {
            return;
        }

        Multiply(inverse, change, image);
        var (reciprocal, gain) = (1 / curvature, 1 + (Dot(change, image) / curvature));
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                inverse[(i * n)
                    + j] += reciprocal * ((gain * step[i] * step[j]) - (image[i] * step[j]) - (step[i] * image[j]));
            }
        }
    }

    private static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> result)
    {
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = Dot(matrix.Slice(i * vector.Length, vector.Length), vector);
        }
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
