namespace EegMl.AutoML.Tests;

/// <summary>Hears of progress at once, on the run's own thread.</summary>
internal sealed class Listener(Action<ExperimentProgress> hear) : IProgress<ExperimentProgress>
{
    public void Report(ExperimentProgress value) => hear(value);
}
