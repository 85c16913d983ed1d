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

    /// <summary>The raw windows of a data set, with the channels and the rate that its recordings have in common.</summary>
    /// <exception cref="Core.BadInputException">A recording cannot be read, or the options give no window.</exception>
    public static EegWindows LoadEegWindows(this DataOperationsCatalog catalog, Dataset dataset, WindowOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(dataset);
        return new EegWindows(WindowIndex.Of(dataset, options ?? new()));
    }
}
