using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;

namespace EegMl.Features;

/// <summary>A way to describe a window of signal by a vector of numbers.</summary>
public abstract record Feature : Stage
{
    internal Feature()
    {
    }

    /// <summary>Whether fitting looks at the classes. Such a feature is fitted inside each fold; the others are computed once.</summary>
    internal virtual bool UsesLabels => false;

    /// <summary>Whether fitting reads the windows. Otherwise it needs only their shape, and a set of no windows will do.</summary>
    internal virtual bool LearnsFromSignal => UsesLabels;

    /// <summary>Whether the fitted feature can write itself as ONNX.</summary>
    internal virtual bool HasGraph => true;

    /// <summary>
    /// Where labels only choose among the columns of a label-free feature, that feature. A search computes it once, and calls
    /// <see cref="Select"/> in each fold.
    /// </summary>
    internal virtual Feature? Base => null;

    /// <summary>The columns of <see cref="Base"/> that <see cref="Fit"/> would keep, in order, given its training rows.</summary>
    internal virtual int[] Select(Matrix baseRows, Labels labels) => [.. Enumerable.Range(0, baseRows.Columns)];

    /// <summary>The length of the vector, or its upper bound where that depends on the fit.</summary>
    internal abstract int Width(WindowShape shape);

    /// <summary>Roughly the nanoseconds that one window takes on one core.</summary>
    internal abstract double Cost(WindowShape shape);

    /// <summary>Throws <see cref="BadInputException"/> where the options do not suit the windows. Labels are given if <see cref="UsesLabels"/>.</summary>
    internal abstract FittedFeature Fit(WindowSet training, Labels? labels);
}

/// <summary>A feature that is ready to compute.</summary>
internal abstract class FittedFeature
{
    /// <summary>A distinct name for each element, as <c>ELECTRODES/BAND[/DETAIL]</c> where it can be: <c>O1/alpha</c>, <c>O1~O2/beta</c>.</summary>
    public abstract IReadOnlyList<string> SlotNames { get; }

    /// <inheritdoc cref="Kernel.StepsWithoutGraph"/>
    public virtual Func<OnnxContext, IDataView, string, ITransformer>? StepsWithoutGraph => null;

    /// <summary>For the <see cref="Feature.Base"/> of another feature: itself with only the selected columns.</summary>
    public virtual FittedFeature Keep(int[] columns) => throw new NotSupportedException($"{GetType().Name} is the base of no feature.");

    /// <summary>A row of finite numbers for each window.</summary>
    public abstract Matrix Transform(WindowSet windows);

    /// <summary>The same computation from [batch, channels, samples] to [batch, slots].</summary>
    public abstract Value Write(Value windows);
}
