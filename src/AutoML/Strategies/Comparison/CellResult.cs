using System.Diagnostics;

namespace EegMl.AutoML;

/// <summary>A cell of a comparison, and the refitted model behind it. Without a model, the cell says why.</summary>
internal sealed record CellResult(ComparisonCell Cell, FittedModel? Model = null)
{
    private const int TimedWindows = 64;

    /// <summary>Refits a cell's best trial, and measures what it costs to train and to use.</summary>
    public static CellResult Of(ComparisonCell cell, Trial trial, Exporter exporter)
    {
        try
        {
            return Measure(cell, trial, exporter);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new CellResult(cell with { Note = error.Message });
        }
    }

    private static CellResult Measure(ComparisonCell cell, Trial trial, Exporter exporter)
    {
        var fitter = exporter.Fitter;
        var clock = Stopwatch.StartNew();
        var model = fitter.Refit(trial);
        var fitted = model.Members[0].Fitted;
        var seconds = fitted.Pipeline.Learner.Traits.TrainsInEpochs ? 0 : clock.Elapsed.TotalSeconds;
        seconds += fitted.Networks.Sum(network => network.Curve.Sum(epoch => epoch.Seconds));

        // The features came from the cache, so their time is measured on a few windows.
        var sample = fitter.Training.Take(fitter.Training.Indices.Take(TimedWindows));
        foreach (var block in fitted.Blocks.Where(block => !block.Stage.Traits.TrainsInEpochs))
        {
            var windows = fitter.Features.Windows(block.Filter, sample);
            clock.Restart();
            block.Fitted.Transform(windows);
            seconds += clock.Elapsed.TotalSeconds * fitter.Training.Count / sample.Count;
        }

        var (bytes, milliseconds) = exporter.Measure(model);
        cell = cell with
        {
            Pipeline = trial.Pipeline,
            Validation = trial.Validation,
            Loss = trial.Loss,
            TrainingSeconds = Math.Round(seconds, 3),
            ScoringMilliseconds = milliseconds,
            Bytes = bytes,
            Undertrained = fitted.Networks.Any(network => network.OutOfTime),
        };
        return new CellResult(cell, model);
    }
}
