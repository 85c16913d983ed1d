using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>Averages what a kernel makes of whole windows, without holding all its results.</summary>
internal static class WindowMeans
{
    private const int WindowsAtOnce = 256;

    public static double[] Mean(this IPackKernel kernel, WindowSet windows) =>
        kernel.ClassMeans(windows, new Labels(new int[windows.Count], 1))[0];

    /// <summary>The mean of a kernel's results in each class, and zeros for a class without windows.</summary>
    public static double[][] ClassMeans(this IPackKernel kernel, WindowSet windows, Labels labels)
    {
        var counts = labels.Counts();
        var means = counts.Select(_ => new double[kernel.Results]).ToArray();
        var widened = new double[kernel.Results];
        foreach (var chunk in Enumerable.Range(0, windows.Count).Chunk(WindowsAtOnce))
        {
            var results = kernel.Run(windows.Take(chunk));
            for (var row = 0; row < chunk.Length; row++)
            {
                var label = labels.Classes[chunk[row]];
                TensorPrimitives.ConvertChecked<float, double>(results.Row(row), widened);
                TensorPrimitives.MultiplyAdd(widened, 1.0 / counts[label], means[label], means[label]);
            }
        }

        TrainingSample.RequireFinite(means.All(mean => double.IsFinite(TensorPrimitives.Sum<double>(mean))));
        return means;
    }
}
