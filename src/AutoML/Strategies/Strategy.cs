namespace EegMl.AutoML;

/// <summary>Decides what to try next and how to share the time. One serves all the searches of a run.</summary>
internal abstract class Strategy
{
    /// <summary>Whether its run folder is a comparison's, which only a comparison can resume.</summary>
    public virtual bool Compares => false;

    /// <summary>Refuses the settings that have no meaning for it.</summary>
    public virtual void Check(ExperimentSettings settings)
    {
    }

    /// <summary>
    /// Chooses a trial on training data. The user's cancellation is thrown on only where no trial has finished.
    /// </summary>
    public abstract Trial Choose(SearchContext context);

    /// <summary>Scores on a test fold what else it shows beside the winner that it chose last.</summary>
    public virtual void Test(TestFold fold, Deadline deadline)
    {
    }

    /// <summary>Adds what it has to show to the result and the folder.</summary>
    public virtual RunResult Finish(RunResult result, RunFolder folder) => result;
}
