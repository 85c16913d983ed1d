using System.Collections.Concurrent;
using System.Diagnostics;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// What stages cost: their own estimates, which are the same on every machine, and those estimates corrected by what
/// was measured here.
/// </summary>
internal sealed class CostModel(WindowShape shape, int classes)
{
    /// <summary>To filter one sample of one channel into fresh memory, on one core.</summary>
    public const double FilterSeconds = 6e-9;

    private const double NetworkOperationsPerSecond = 6e10;

    // The length of a network's embedding is not known before it is built. This is a typical one.
    private const int AssumedEmbeddingSize = 256;

    // Timings are blended with an assumed one of so many seconds, so that the first few milliseconds that are measured
    // do not swing the correction: that for all stages together, and that for one stage.
    private const double OverallPriorSeconds = 0.5;
    private const double StagePriorSeconds = 0.05;

    // Older timings fade by this factor: the first ones include compiling, and the machine's load changes.
    private const double Fading = 0.8;
    private readonly ConcurrentDictionary<string, (double Estimated, double Measured)> timings = [];

    public int Width(Pipeline pipeline)
    {
        var sum = pipeline.Features.Sum(stage => stage is Feature own ? (long)own.Width(shape) : AssumedEmbeddingSize);
        return (int)Math.Min(int.MaxValue, sum);
    }

    /// <summary>What a fit holds: the joined features, a scaled copy and two square matrices.</summary>
    public double FitBytes(Pipeline pipeline, int rows)
    {
        double width = Width(pipeline);
        return sizeof(float) * ((2 * rows * width) + (2 * Math.Pow(Math.Min(rows, width), 2)));
    }

    /// <summary>Seconds on one core to compute a feature, score with a network, or fit a learner.</summary>
    public double Estimated(Stage stage, int rows, int columns = 0) => stage switch
    {
        Feature feature => feature.Cost(shape) * 1e-9 * rows,
        Network network => network.Cost(shape, classes) / 3 / NetworkOperationsPerSecond * rows,
        _ => ((Learner)stage).Cost(rows, columns, classes),
    };

    /// <summary>Seconds on one core for the stages that train in epochs. A step costs three passes forward.</summary>
    public double Training(Pipeline pipeline, int rows) => pipeline.Stages.OfType<Network>()
        .Sum(network => 3 * network.PlannedEpochs(shape, classes, rows) * Estimated(network, rows));

    /// <summary>
    /// Seconds on this machine. A stage that has not been timed is taken to be as far off its estimate as the others.
    /// </summary>
    public double Expected(Stage stage, int rows, int columns = 0)
    {
        var overall = (timings.Values.Sum(timing => timing.Measured) + OverallPriorSeconds)
            / (timings.Values.Sum(timing => timing.Estimated) + OverallPriorSeconds);
        var own = timings.GetValueOrDefault(stage.Name);
        var correction = (own.Measured + (StagePriorSeconds * overall)) / (own.Estimated + StagePriorSeconds);
        return Estimated(stage, rows, columns) * correction;
    }

    /// <summary>Times a stage until the result is disposed.</summary>
    public IDisposable Timing(Stage stage, int rows, int columns = 0) => new Clock(seconds =>
    {
        // Folds that run side by side record at the same time.
        var estimated = Estimated(stage, rows, columns);
        timings.AddOrUpdate(
            stage.Name,
            (estimated, seconds),
            (_, old) => ((Fading * old.Estimated) + estimated, (Fading * old.Measured) + seconds));
    });

    private sealed class Clock(Action<double> record) : IDisposable
    {
        private readonly long started = Stopwatch.GetTimestamp();

        public void Dispose() => record(Stopwatch.GetElapsedTime(started).TotalSeconds);
    }
}
