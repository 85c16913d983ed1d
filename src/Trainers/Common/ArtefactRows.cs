using System.Numerics.Tensors;
using EegMl.Core;
using MathNet.Numerics.Statistics;

namespace EegMl.Trainers;

/// <summary>
/// Finds training rows that an artefact has ruined, as the Riemannian potato does (Barachant et al. 2013): by the
/// z-score of the logarithm of their distance from the centre, here that of their class in standardised features.
/// </summary>
internal static class ArtefactRows
{
    private const double LargestZ = 3;

    // A median and its deviation say little of fewer rows.
    private const int LeastRowsOfClass = 10;

    // The median absolute deviation of a normal distribution, in standard deviations.
    private const double NormalMad = 0.6745;

    public static TrainingSet Without(TrainingSet training)
    {
        var rows = Standardizer.Fit(training.Features).Apply(training.Features);
        int[] kept = [.. Enumerable.Range(0, rows.Rows).GroupBy(row => training.Labels.Classes[row])
            .SelectMany(own => Sound(rows, [.. own])).Order()];
        return kept.Length == rows.Rows
            ? training
            : training with { Features = training.Features.TakeRows(kept), Labels = training.Labels.Take(kept) };
    }

    private static IEnumerable<int> Sound(Matrix rows, int[] own)
    {
        var centre = new float[rows.Columns];
        foreach (var row in own)
        {
            TensorPrimitives.MultiplyAdd(rows.Row(row), 1f / own.Length, centre, centre);
        }

        var logs = Array.ConvertAll(
            own, row => Math.Log(TensorPrimitives.Distance<float>(rows.Row(row), centre) + 1e-12));
        var median = logs.Median();
        var deviation = logs.Select(value => Math.Abs(value - median)).Median() / NormalMad;
        return own.Length < LeastRowsOfClass || deviation == 0
            ? own
            : own.Where((_, index) => logs[index] <= median + (LargestZ * deviation));
    }
}
