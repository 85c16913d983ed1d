namespace EegMl.Core;

/// <summary>
/// The options of one step of a pipeline: a filter, a feature, a learner or a network. Each settable property is an
/// option, which the command line and experiment files write as <c>name(option=value, …)</c>.
/// </summary>
public abstract record Stage
{
    internal Stage()
    {
    }

    /// <summary>The name on the command line.</summary>
    internal abstract string Name { get; }

    /// <summary>Whether the fitted stage can write itself as ONNX.</summary>
    internal virtual bool HasGraph => true;

    internal virtual StageTraits Traits => StageTraits.Classical;

    /// <summary>
    /// The options that a search varies on windows of this shape. It may depend on the other options' values.
    /// </summary>
    internal virtual IReadOnlyList<Dimension> Space(WindowShape shape) => [];

    /// <summary>The stage as the command line writes it.</summary>
    public sealed override string ToString() => StageText.Format(this);

    /// <summary>Refuses an option's value, unless the condition holds.</summary>
    internal void Require(bool condition, string rule)
    {
        if (!condition)
        {
            throw new BadInputException($"{this}: {rule}.");
        }
    }
}
