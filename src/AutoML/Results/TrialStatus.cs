namespace EegMl.AutoML;

/// <summary>How a trial ended.</summary>
public enum TrialStatus
{
    /// <summary>It was validated in full.</summary>
    Done,

    /// <summary>It was stopped early, as hopeless or for lack of time.</summary>
    Stopped,

    /// <summary>It threw an error.</summary>
    Failed,
}
