using EegMl.Core;

namespace EegMl.Features;

/// <summary>A way to describe a window of signal by a vector of numbers.</summary>
public abstract record Feature : Stage
{
    internal Feature()
    {
    }

    /// <summary>
    /// Whether fitting looks at the classes. Such a feature is fitted inside each fold; the others are computed once.
    /// </summary>
    internal virtual bool UsesLabels => false;

    /// <summary>
    /// Whether fitting reads the windows. Otherwise it needs only their shape, and a set of no windows will do.
    /// </summary>
    internal virtual bool LearnsFromSignal => UsesLabels;

    /// <summary>
    /// Where labels only choose among the columns of a label-free feature, that feature. A search computes it once, and
    /// calls <see cref="Select"/> in each fold.
    /// </summary>
    internal virtual Feature? Base => null;

    /// <summary>
    /// The columns of <see cref="Base"/> that <see cref="Fit"/> would keep, in order, given its training rows.
    /// </summary>
    internal virtual int[] Select(Matrix baseRows, Labels labels) => [.. Enumerable.Range(0, baseRows.Columns)];

    /// <summary>The length of the vector, or its upper bound where that depends on the fit.</summary>
    internal abstract int Width(WindowShape shape);

    /// <summary>
    /// Roughly the nanoseconds that one window takes on one core. The coefficients in the overrides are approximate
    /// costs of a sample or an operation. They only help a search to plan, and change no feature's values.
    /// </summary>
    internal abstract double Cost(WindowShape shape);

    /// <summary>
    /// Throws <see cref="BadInputException"/> where the options do not suit the windows. Labels are given if
    /// <see cref="UsesLabels"/>.
    /// </summary>
    internal abstract FittedFeature Fit(WindowSet training, Labels? labels);
}
