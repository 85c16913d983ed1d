using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>A classifier of feature vectors. It standardises them itself, and weighs all classes equally.</summary>
public abstract record Learner : Stage
{
    internal Learner()
    {
    }

    /// <summary>Why it cannot run on this machine, or null.</summary>
    internal virtual string? Unavailable => null;

    /// <summary>
    /// Roughly the seconds that a fit takes on one core: a fixed time, plus seconds for each unit of work. The
    /// constants need not be exact, since a search under a time limit corrects them by what it measures.
    /// </summary>
    internal abstract double Cost(int rows, int columns, int classes);

    internal abstract FittedLearner Fit(TrainingSet training);

    /// <summary>The same fit, which may take up the work of earlier ones.</summary>
    internal virtual FittedLearner Fit(TrainingSet training, ISharedWork? shared) => Fit(training);
}
