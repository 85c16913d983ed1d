using Microsoft.ML;

namespace EegMl.Trainers;

/// <summary>Adds EegMl's learners to ML.NET's catalog.</summary>
public static class EegTrainersExtensions
{
    /// <summary>The learners for EEG features, as in <c>ml.MulticlassClassification.Trainers.Eeg().Lda()</c>.</summary>
    /// <param name="catalog">ML.NET's multiclass trainers.</param>
    /// <param name="seed">
    /// For the learners' random choices. ML.NET does not tell libraries the seed of its context.
    /// </param>
    public static EegTrainers Eeg(
        this MulticlassClassificationCatalog.MulticlassClassificationTrainers catalog, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return new EegTrainers(seed);
    }
}
