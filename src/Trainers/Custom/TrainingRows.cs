using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// The feature vectors that a learner may learn from. In a search they are those of one training fold.
/// </summary>
public sealed class TrainingRows
{
    private readonly Matrix features;

    internal TrainingRows(TrainingSet training)
    {
        features = training.Features;
        SlotNames = training.SlotNames;
        Classes = [.. training.Labels.Classes];
        ClassCount = training.Labels.ClassCount;
        Origins = CustomStages.OriginsOf(training.Labels);
        Seed = training.Seed;
    }

    /// <summary>The number of rows, one for each window.</summary>
    public int Count => features.Rows;

    /// <summary>The length of a row.</summary>
    public int FeatureCount => features.Columns;

    /// <summary>The name of each feature. In a join it starts with its stage: <c>welch:O1/10Hz</c>.</summary>
    public IReadOnlyList<string> SlotNames { get; }

    /// <summary>The number of classes: two or more, each with a row.</summary>
    public int ClassCount { get; }

    /// <summary>
    /// The class of each row, from 0. Scores are balanced accuracies, so let all classes weigh the same.
    /// </summary>
    public IReadOnlyList<int> Classes { get; }

    /// <summary>The person, session and recording of each row.</summary>
    public IReadOnlyList<WindowOrigin> Origins { get; }

    /// <summary>For any random choice.</summary>
    public int Seed { get; }

    /// <summary>Set when the search is out of time or was stopped. A long fit should look at it now and then.</summary>
    public CancellationToken CancellationToken { get; } = Workers.Cancellation;

    /// <summary>The features of one row, all finite.</summary>
    public ReadOnlySpan<float> this[int row] => features.Row(row);
}
