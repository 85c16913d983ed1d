using System.Numerics.Tensors;

namespace EegMl.AutoML;

/// <summary>The curves of a run with <c>--each</c>: means over its values, which all count alike.</summary>
internal static class PooledDiagnostics
{
    private const int RocSteps = 100;

    public static RunDiagnostics Of(IReadOnlyList<RunDiagnostics> values) => new()
    {
        Roc = MeanRoc([.. values.SelectMany(value => value.Roc)]),
        Averages = GrandAverages([.. values.Select(value => value.Averages).OfType<ClassAverages>()]),
    };

    /// <summary>
    /// The mean true positive rate at each false positive rate (vertical averaging, Fawcett 2006). The area under that
    /// curve is the mean of the areas.
    /// </summary>
    private static RocCurve[] MeanRoc(List<RocCurve> curves)
    {
        float[] rates = [.. Enumerable.Range(0, RocSteps + 1).Select(step => (float)step / RocSteps)];
        return
        [
            .. curves.Select(curve => curve.OnlyOther == curves[0].Class ? curve.OfOtherClass() : curve)
                .GroupBy(curve => curve.Class)
                .Take(RocCurve.MostClasses)
                .Select(same => new RocCurve(
                    same.Key, [0, .. rates], [0, .. rates.Select(rate => same.Average(curve => curve.At(rate)))])),
        ];
    }

    /// <summary>Over the values with the classes and times of the first, at the electrodes that all have.</summary>
    private static ClassAverages? GrandAverages(List<ClassAverages> values)
    {
        if (values is not [var first, ..])
        {
            return null;
        }

        var alike = values.FindAll(own =>
            own.Classes.SequenceEqual(first.Classes) && own.Seconds.SequenceEqual(first.Seconds));
        string[] channels = [.. first.Channels.Where(name => alike.TrueForAll(own => own.Channels.Contains(name)))];
        int[] classes = [.. Enumerable.Range(0, first.Classes.Count)];
        return channels.Length == 0 ? null : (first with
        {
            Windows = Array.ConvertAll(classes, label => alike.Sum(own => own.Windows[label])),
            Channels = channels,
            Microvolts = Array.ConvertAll(channels, name => Array.ConvertAll(classes, label => Mean(name, label))),
        }).ByDifference();

        float[] Mean(string channel, int label)
        {
            var mean = new float[first.Seconds.Length];
            foreach (var own in alike)
            {
                var wave = own.Microvolts[Array.IndexOf(own.Channels, channel)][label];
                TensorPrimitives.MultiplyAdd(wave, 1f / alike.Count, mean, mean);
            }

            return mean;
        }
    }
}
