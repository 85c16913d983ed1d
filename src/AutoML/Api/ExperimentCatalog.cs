using EegMl.Core;
using EegMl.Features;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML;

/// <summary>The EEG experiments of an <see cref="MLContext"/>. Settings that give no seed take the context's.</summary>
public sealed class ExperimentCatalog
{
    private readonly MLContext context;

    internal ExperimentCatalog(MLContext context) => this.context = context;

    /// <summary>
    /// An experiment on the recording, folder or manifest that <see cref="ExperimentSettings.Data"/> names.
    /// </summary>
    public Experiment CreateExperiment(ExperimentSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var seeded = settings.HasSeed || SeedOf(context) is not { } seed ? settings : settings with { Seed = seed };
        return new Experiment(seeded, new StageCatalog([]));
    }

    /// <summary>
    /// An experiment on a data set that is open or in memory. With <see cref="Dataset.FromTrials"/>, the target is the
    /// trials' label and a window is as long as the shortest trial, unless the settings say otherwise.
    /// </summary>
    public Experiment CreateExperiment(Dataset data, ExperimentSettings settings)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(settings);
        if (ShortestTrialSeconds(data) is { } seconds)
        {
            settings = settings.HasTarget ? settings : settings with { Target = "event" };
            settings = settings.HasWindow ? settings : settings with { WindowSeconds = seconds };
        }

        return CreateExperiment(settings) with { Dataset = data };
    }

    /// <summary>
    /// An experiment on ML.NET data in which each row is a trial. The target is its label, unless set.
    /// </summary>
    /// <param name="data">The trials, in the order in which they were recorded.</param>
    /// <param name="channels">The label of each channel, such as <c>C3</c>.</param>
    /// <param name="rateHz">Samples in a second.</param>
    /// <param name="settings">What to run.</param>
    /// <param name="groupColumnNames">
    /// The columns that say where a trial is from. Splits know people by one named <c>subject</c> and sittings by one
    /// named <c>session</c>. Null for those two, where the data have them.
    /// </param>
    /// <param name="signalColumnName">A vector of microvolts, channel after channel.</param>
    /// <param name="labelColumnName">The class: text, a number, a Boolean or a key.</param>
    /// <exception cref="BadInputException">A column is missing, or a row does not fit the channels.</exception>
    public Experiment CreateExperiment(
        IDataView data,
        IReadOnlyList<string> channels,
        double rateHz,
        ExperimentSettings settings,
        IReadOnlyList<string>? groupColumnNames = null,
        string signalColumnName = EegWindows.SignalColumn,
        string labelColumnName = EegWindows.LabelColumn) => CreateExperiment(
            context.Data.CreateEegDataset(data, channels, rateHz, groupColumnNames, signalColumnName, labelColumnName),
            settings);

    /// <summary>The experiment of an earlier run, to read its result, export its trials or resume it.</summary>
    /// <exception cref="BadInputException">The folder holds no run.</exception>
    public Experiment OpenExperiment(string runFolder) => CreateExperiment(new RunFolder(runFolder).ReadSettings());

    // ML.NET has the seed only on an internal interface. Its public generator would not tell "no seed" from a seed.
    private static int? SeedOf(MLContext context) => typeof(MLContext).GetInterfaces()
        .Select(type => type.GetProperty("Seed")).FirstOrDefault(seed => seed is not null)?.GetValue(context) as int?;

    /// <summary>Null unless the data set was made of trials.</summary>
    private static double? ShortestTrialSeconds(Dataset data)
    {
        var recordings = data.IsInMemory ? data.Entries.Select(data.Read).ToList() : [];
        return recordings.Count > 0 && recordings.TrueForAll(IsOfTrials)
            ? recordings.Min(own => own.Stretches().Min(stretch => stretch.Length) / own.RateHz)
            : null;

        static bool IsOfTrials(Recording recording) =>
            recording.Events.Count > 0 && recording.Events.All(item => item.Kind == AnnotationKind.Trial);
    }
}
