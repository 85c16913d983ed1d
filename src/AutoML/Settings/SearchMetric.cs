namespace EegMl.AutoML;

/// <summary>What a search is after, and the headline of its result.</summary>
public enum SearchMetric
{
    /// <summary>The mean of the classes' accuracies.</summary>
    BalancedAccuracy,

    /// <summary>The area under the ROC curve. With more than two classes, the mean of each against the rest.</summary>
    Auc,
}
