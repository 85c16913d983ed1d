using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// Score fusion (La Rocca et al. 2013): the features are divided by their slot names into groups, one for each band and
/// set of electrodes, and a class scores the sum over the groups of its inverse squared Mahalanobis distance.
/// </summary>
public sealed record Fusion : Learner
{
    /// <summary>
    /// The sets of electrodes, each written as <c>PO3~POz~PO4</c>. Null for each electrode or pair by itself.
    /// </summary>
    public IReadOnlyList<string>? Sets { get; init; }

    /// <summary>The bands to use, as the slot names call them. Null for all.</summary>
    public IReadOnlyList<string>? Bands { get; init; }

    /// <summary>
    /// Whether each band is a group of its own. Null for yes where a band has several numbers, as in
    /// <c>O1/alpha/count</c>, and no where it has one, as in <c>O1/alpha</c>.
    /// </summary>
    public bool? ByBand { get; init; }

    /// <summary>
    /// Whether to choose bands, then sets, by forward and backward steps on validation rows. Otherwise all groups
    /// count.
    /// </summary>
    public bool Stepwise { get; init; }

    /// <summary>How far each group's pooled covariance is moved towards its diagonal, from 0 to 1.</summary>
    public double Shrinkage { get; init; } = 0.1;

    internal override string Name => "fusion";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        [Dimension.Choice(nameof(Stepwise), false, true), Dimension.Steps(nameof(Shrinkage), 0.01, 0.1, 0.3, 0.6, 0.9)];

    internal override double Cost(int rows, int columns, int classes) =>
        0.01 + Costs.Products((Stepwise ? 3.0 : 2) * rows * columns * (2000 + (10 * classes)));

    internal override FittedLearner Fit(TrainingSet training)
    {
        Require(Shrinkage is >= 0 and <= 1, "shrinkage must be from 0 to 1");
        var groups = ColumnGroup.Find(training.SlotNames, this);
        return PresentClasses.Fit(training, present => Fit(present, groups));
    }

    private FittedFusion Fit(TrainingSet training, ColumnGroup[] groups)
    {
        var innerFit = InnerFoldFit.Of(training, groups, Shrinkage);
        var choice = Stepwise && innerFit is not null ? new StepwiseChoice(innerFit).Choose() : null;
        if (choice is not null)
        {
            groups = [.. groups.Where(group => choice.Bands.Contains(group.Band) && choice.Sets.Contains(group.Set))];
        }

        // Without an inner fit: a normal density of unknown scale in n dimensions falls as the squared distance to the
        // power −n/2.
        var power = innerFit?.Calibrate(groups) ?? (float)(groups.Average(group => group.Columns.Length) / 2);
        return new FittedFusion(
            GroupMetric.FitEach(groups, training, Shrinkage), training.Labels.ClassCount, power, choice);
    }
}
