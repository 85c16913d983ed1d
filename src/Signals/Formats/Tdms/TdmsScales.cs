namespace EegMl.Signals;

/// <summary>The scales by which NI's drivers say how stored numbers become physical values.</summary>
internal static class TdmsScales
{
    private const int MostScales = 16, MostCoefficients = 32;

    /// <summary>Applies the channel's scales in order. In DAQmx data the first stands for the raw numbers, and has no type.</summary>
    public static void Apply(string path, TdmsObject channel, float[] values)
    {
        for (var scale = 0; scale < MostScales && channel.Text("NI_Scaling_Status") != "scaled"; scale++)
        {
            var prefix = $"NI_Scale[{scale}]_";
            double[] coefficients = channel.Text(prefix + "Scale_Type") switch
            {
                null => [],
                "Linear" => [channel.Number(prefix + "Linear_Y_Intercept") ?? 0, channel.Number(prefix + "Linear_Slope") ?? 1],
                "Polynomial" =>
                    [.. Enumerable.Range(0, MostCoefficients).Select(i => channel.Number($"{prefix}Polynomial_Coefficients[{i}]")).OfType<double>()],
                var other => throw FileProblem.Unsupported(path, $"has a scale of type {other} on {channel.Name}"),
            };
            for (var i = 0; coefficients.Length > 0 && i < values.Length; i++)
            {
                var sum = 0.0;
                for (var power = coefficients.Length - 1; power >= 0; power--)
                {
                    sum = (sum * values[i]) + coefficients[power];
                }

                values[i] = (float)sum;
            }
        }
    }
}
