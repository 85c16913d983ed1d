using EegMl.Core;
using Microsoft.ML;

namespace EegMl.AutoML;

/// <summary>The EEG experiments of an <see cref="MLContext"/>.</summary>
public sealed class ExperimentCatalog
{
    private readonly StageCatalog stages = new([]);

    internal ExperimentCatalog()
    {
    }

    /// <summary>An experiment that is ready to run.</summary>
    public Experiment CreateExperiment(ExperimentSettings settings) => new(settings, stages);

    /// <summary>The experiment of an earlier run, to export its trials or to resume it.</summary>
    /// <exception cref="BadInputException">The folder holds no run.</exception>
    public Experiment OpenExperiment(string runFolder) => CreateExperiment(new RunFolder(runFolder).ReadSettings());
}

/// <summary>The way in from ML.NET.</summary>
public static class ExperimentExtensions
{
    /// <summary>AutoML for EEG.</summary>
    public static ExperimentCatalog Eeg(this MLContext context) => new();
}
