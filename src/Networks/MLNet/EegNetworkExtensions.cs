using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;

namespace EegMl.Networks;

/// <summary>Adds EegMl's networks to ML.NET's catalog.</summary>
public static class EegNetworkExtensions
{
    /// <summary>
    /// Trains on windows of signal, and adds the columns <c>Score</c> (probabilities), <c>PredictedLabel</c> and
    /// <c>Embedding</c>.
    /// </summary>
    /// <param name="catalog">ML.NET's multiclass trainers.</param>
    /// <param name="network">The network and its options, such as <c>new Shallow { Epochs = 30 }</c>.</param>
    /// <param name="shape">What a window holds.</param>
    /// <param name="control">
    /// The seed, a time budget and a listener for the loss curve. Null for seed 0 and no budget.
    /// </param>
    /// <param name="labelColumnName">A key or text column.</param>
    /// <param name="signalColumnName">A vector of high-passed microvolts, channel after channel.</param>
    public static NetworkEstimator EegNetwork(
        this MulticlassClassificationCatalog.MulticlassClassificationTrainers catalog,
        Network network,
        WindowShape shape,
        TrainingControl? control = null,
        string labelColumnName = "Label",
        string signalColumnName = ModelFile.Signal)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentException.ThrowIfNullOrEmpty(labelColumnName);
        ArgumentException.ThrowIfNullOrEmpty(signalColumnName);
        return new NetworkEstimator(
            network, shape, control ?? new TrainingControl(Seed: 0), labelColumnName, signalColumnName);
    }
}
