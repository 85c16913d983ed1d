using EegMl.Core;
using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>A fitted feature on its filter: what learners, folds and trials share. Each is computed once for each table of windows.</summary>
internal sealed class FeatureBlock(DesignedFilter filter, Stage stage, FittedFeature fitted)
{
    public DesignedFilter Filter { get; } = filter;

    public Stage Stage { get; } = stage;

    public FittedFeature Fitted { get; } = fitted;

    /// <summary>For a selection, the column that it was selected from and the places that it kept.</summary>
    public (FeatureBlock Shared, int[] Kept)? PartOf { get; init; }
}
