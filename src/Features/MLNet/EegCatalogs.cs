using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.Features;

/// <summary>Adds EegMl's data and features to ML.NET's catalogs.</summary>
public static class EegCatalogs
{
    /// <summary>Preprocessing and features, as in <c>ml.Transforms.Eeg().WelchPsd(shape)</c>.</summary>
    public static EegTransforms Eeg(this TransformsCatalog catalog)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return new EegTransforms();
    }

    /// <summary>
    /// The raw windows of a data set, with the channels and the rate that its recordings have in common.
    /// </summary>
    /// <exception cref="Core.BadInputException">A recording cannot be read, or the options give no window.</exception>
    public static EegWindows LoadEegWindows(
        this DataOperationsCatalog catalog, Dataset dataset, WindowOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(dataset);
        return new EegWindows(WindowRows.Of(dataset, options ?? new()));
    }

    /// <summary>
    /// A data set in memory from ML.NET data in which each row is a trial. The target <c>event</c> predicts its label.
    /// See <see cref="Dataset.FromTrials"/>.
    /// </summary>
    /// <param name="catalog">ML.NET's data catalog.</param>
    /// <param name="data">The trials, in the order in which they were recorded.</param>
    /// <param name="channels">The label of each channel, such as <c>C3</c>.</param>
    /// <param name="rateHz">Samples in a second.</param>
    /// <param name="groupColumnNames">
    /// The columns that say where a trial is from. Splits know people by one named <c>subject</c> and sittings by one
    /// named <c>session</c>, in any letter case. Null for those two, where the data have them.
    /// </param>
    /// <param name="signalColumnName">A vector of microvolts, channel after channel.</param>
    /// <param name="labelColumnName">The class: text, a number, a Boolean or a key.</param>
    /// <exception cref="Core.BadInputException">A column is missing, or a row does not fit the channels.</exception>
    public static Dataset CreateEegDataset(
        this DataOperationsCatalog catalog,
        IDataView data,
        IReadOnlyList<string> channels,
        double rateHz,
        IReadOnlyList<string>? groupColumnNames = null,
        string signalColumnName = EegWindows.SignalColumn,
        string labelColumnName = EegWindows.LabelColumn)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(channels);
        groupColumnNames ??= [.. data.Schema.Select(column => column.Name).Distinct()
            .Where(name => name.ToUpperInvariant() is "SUBJECT" or "SESSION")];
        var trials = TrialRows.Read(data, channels.Count, signalColumnName, labelColumnName, groupColumnNames);
        return Dataset.FromTrials(trials, channels, rateHz);
    }
}
