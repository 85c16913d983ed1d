using Microsoft.ML;

namespace EegMl.AutoML;

/// <summary>The way in from ML.NET.</summary>
public static class ExperimentExtensions
{
    /// <summary>AutoML for EEG.</summary>
    public static ExperimentCatalog Eeg(this MLContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return new ExperimentCatalog(context);
    }
}
