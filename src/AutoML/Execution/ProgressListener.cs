namespace EegMl.AutoML;

/// <summary>Unlike <see cref="Progress{T}"/>, it reports on the caller's thread, so news keeps its order.</summary>
internal sealed class ProgressListener(Action<ExperimentProgress> hear) : IProgress<ExperimentProgress>
{
    public void Report(ExperimentProgress value) => hear(value);
}
