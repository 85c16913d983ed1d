namespace EegMl.Features;

/// <summary>
/// BFGS with backtracking for a handful of variables, on the stack. Math.NET's allocates in each step, and a run fits
/// millions of bumps.
/// </summary>
internal static class Bfgs
{
    private const int MostSteps = 100;
    private const int MostBacktracks = 8;
    private const double BacktrackFactor = 0.3;

    /// <summary>The first step is at most this long, since nothing is known of the curvature yet.</summary>
    private const double FirstStep = 0.25;

    /// <summary>Armijo's condition: a step must gain this share of what the slope promises.</summary>
    private const double SufficientDecrease = 1e-4;

    private const double LeastCurvature = 1e-14;

    /// <summary>
    /// Moves <paramref name="point"/> downhill until a step gains less than <paramref name="tolerance"/> of the value.
    /// </summary>
    public static void Minimize(IObjective objective, Span<double> point, double tolerance)
    {
        var n = point.Length;
        Span<double> inverse = stackalloc double[n * n];
        Span<double> gradient = stackalloc double[n];
        Span<double> step = stackalloc double[n];
        Span<double> trial = stackalloc double[n];
        Span<double> trialGradient = stackalloc double[n];
        Span<double> change = stackalloc double[n];
        var value = objective.Evaluate(point, gradient);
        for (var i = 0; i < n; i++)
        {
            inverse[(i * n) + i] = FirstStep / Math.Max(1, Math.Sqrt(Dot(gradient, gradient)));
        }

        for (var iteration = 0; iteration < MostSteps; iteration++)
        {
            Multiply(inverse, gradient, step);
            var slope = Dot(step, gradient);
            var length = 1.0;
            double reached;
            for (var backtracks = 0; ; backtracks++, length *= BacktrackFactor)
            {
                if (backtracks == MostBacktracks || !(slope > 0))
                {
                    return;
                }

                for (var i = 0; i < n; i++)
                {
                    trial[i] = point[i] - (length * step[i]);
                }

                reached = objective.Evaluate(trial, trialGradient);
                if (reached <= value - (SufficientDecrease * length * slope))
                {
                    break;
                }
            }

            for (var i = 0; i < n; i++)
            {
                step[i] = trial[i] - point[i];
                change[i] = trialGradient[i] - gradient[i];
                point[i] = trial[i];
                gradient[i] = trialGradient[i];
            }

            if (value - reached <= tolerance * Math.Abs(value))
            {
                return;
            }

            value = reached;
            Update(inverse, step, change, image: trial);
        }
    }

    /// <summary>
    /// Corrects the inverse Hessian H by a step s and its change of gradient y, where that keeps it positive definite:
    /// H += ((1 + yᵀHy / sᵀy) s sᵀ − Hy sᵀ − s (Hy)ᵀ) / sᵀy. <paramref name="image"/> is overwritten by Hy.
    /// </summary>
    private static void Update(
        Span<double> inverse, ReadOnlySpan<double> step, ReadOnlySpan<double> change, Span<double> image)
    {
        var n = step.Length;
        var curvature = Dot(step, change);
        if (curvature < LeastCurvature)
        {
            return;
        }

        Multiply(inverse, change, image);
        var reciprocal = 1 / curvature;
        var gain = 1 + (Dot(change, image) / curvature);
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                var correction = (gain * step[i] * step[j]) - (image[i] * step[j]) - (step[i] * image[j]);
                inverse[(i * n) + j] += reciprocal * correction;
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
