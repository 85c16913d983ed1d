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
    public Experiment CreateExperiment(ExperimentSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return new Experiment(settings, stages);
    }

    /// <summary>The experiment of an earlier run, to read its result, export its trials or resume it.</summary>
    /// <exception cref="BadInputException">The folder holds no run.</exception>
    public Experiment OpenExperiment(string runFolder) => CreateExperiment(new RunFolder(runFolder).ReadSettings());
}
