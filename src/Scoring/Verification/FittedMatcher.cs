using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using EegMl.Core;

namespace EegMl.Scoring;

/// <summary>A matcher that is ready to score. Templates and probes are made of <see cref="Prepare"/>d rows.</summary>
/// <param name="Metric">How a probe is compared with a template.</param>
/// <param name="Space">Where they are compared.</param>
/// <param name="Cohort">A nameless template of each training person. Empty for raw scores.</param>
/// <param name="Nearest">
/// How many of the cohort's highest scores give the mean and spread that a score is normalised by.
/// </param>
internal sealed record FittedMatcher(MatchMetric Metric, PersonSpace Space, float[][] Cohort, int Nearest)
{
    /// <summary>
    /// The windows of a recording share its electrode placement and state of mind, so PLDA trusts a template as it
    /// would only a few independent ones.
    /// </summary>
    private const float IndependentWindows = 3;
    private const float MostCosine = 0.99999f;

    /// <summary>
    /// Where above 0, each prepared row gets this as one more coordinate. See <see cref="Matcher.Lift"/>.
    /// </summary>
    public float Height { get; init; }

    [JsonIgnore]
    public int TemplateSize => Space.Axes.Length + (Height > 0 ? 1 : 0);

    public static float[] Template(Matrix prepared) => PersonSpace.Mean(prepared);

    public Matrix Prepare(Matrix embeddings)
    {
        var rows = Space.Project(embeddings);
        if (Height > 0)
        {
            rows = Matrix.JoinColumns([rows, new Matrix(rows.Rows, 1, [.. Enumerable.Repeat(Height, rows.Rows)])]);
        }

        return Metric == MatchMetric.Cosine ? UnitRows(rows) : rows;
    }

    /// <summary>
    /// A row for each probe window and a column for each template. A score depends on no other probe and no other
    /// template.
    /// </summary>
    public Matrix Scores(Matrix probes, IReadOnlyList<float[]> templates)
    {
        var enrolled = Matrix.OfRows(templates, probes.Columns);
        var scores = Compare(probes, enrolled);
        if (Nearest == 0)
        {
            // A threshold that is extrapolated must not pass the best possible score, so bounded scores are stretched.
            // Their order stays.
            return Map(scores, (score, _, _) => Metric switch
            {
                MatchMetric.Cosine => MathF.Atanh(Math.Clamp(score, -MostCosine, MostCosine)),
                MatchMetric.Euclidean => -MathF.Log(Math.Max(-score, 1e-6f)),
                _ => score,
            });
        }

        var cohort = Matrix.OfRows(Cohort, probes.Columns);
        var ofProbes = Spreads(Compare(probes, cohort));
        var ofTemplates = Spreads(MatrixSpan.TransposeOf(Compare(cohort, enrolled)).ToMatrix());
        return Map(scores, (score, row, column) =>
            (((score - ofProbes[row].Mean) / ofProbes[row].Deviation)
                + ((score - ofTemplates[column].Mean) / ofTemplates[column].Deviation)) / 2);
    }

    private Matrix Compare(Matrix probes, Matrix templates) => Metric switch
    {
        MatchMetric.Cosine => Gemm.MultiplyTransposed(probes, UnitRows(templates)),
        MatchMetric.Euclidean => Map(Distances(probes, templates), (distance, _, _) => -distance),
        _ => LikelihoodRatios(probes, templates),
    };

    /// <summary>
    /// Along each axis a probe is N(gain · template, 1 + posterior) if the claim is true, and N(0, 1 + between) if not
    /// (Ioffe 2006).
    /// </summary>
    private Matrix LikelihoodRatios(Matrix probes, Matrix templates)
    {
        var between = Space.Between;
        float[] posterior = [.. between.Select(variance => variance / ((IndependentWindows * variance) + 1))];
        var expected = Map(templates, (value, _, axis) =>
            value * IndependentWindows * posterior[axis] / MathF.Sqrt(1 + posterior[axis]));
        var asClaimed = Map(probes, (value, _, axis) => value / MathF.Sqrt(1 + posterior[axis]));
        var asAnyone = Map(probes, (value, _, axis) => value / MathF.Sqrt(1 + between[axis]));
        var constant = between.Zip(posterior, (wide, narrow) => MathF.Log((1 + wide) / (1 + narrow))).Sum();
        return Map(Distances(asClaimed, expected), (distance, row, _) =>
            (constant + TensorPrimitives.SumOfSquares<float>(asAnyone.Row(row)) - (distance * distance)) / 2);
    }

    private static Matrix Distances(Matrix probes, Matrix templates) =>
        Map(new Matrix(probes.Rows, templates.Rows), (_, row, column) =>
            TensorPrimitives.Distance<float>(probes.Row(row), templates.Row(column)));

    private (float Mean, float Deviation)[] Spreads(Matrix scores)
    {
        var spreads = new (float, float)[scores.Rows];
        for (var row = 0; row < scores.Rows; row++)
        {
            scores.Row(row).Sort();
            var nearest = scores.Row(row)[^Nearest..];
            spreads[row] =
                (TensorPrimitives.Average<float>(nearest), Math.Max(TensorPrimitives.StdDev<float>(nearest), 1e-4f));
        }

        return spreads;
    }

    private static Matrix UnitRows(Matrix rows)
    {
        var result = Matrix.Uninitialized(rows.Rows, rows.Columns);
        for (var row = 0; row < rows.Rows; row++)
        {
            TensorPrimitives.Divide(
                rows.Row(row), Math.Max(TensorPrimitives.Norm<float>(rows.Row(row)), 1e-20f), result.Row(row));
        }

        return result;
    }

    private static Matrix Map(Matrix source, Func<float, int, int, float> map)
    {
        var result = Matrix.Uninitialized(source.Rows, source.Columns);
        for (var row = 0; row < source.Rows; row++)
        {
            for (var column = 0; column < source.Columns; column++)
            {
                result[row, column] = map(source[row, column], row, column);
            }
        }

        return result;
    }
}
