namespace EegMl.AutoML;

/// <summary>What kind of news an <see cref="ExperimentProgress"/> is.</summary>
public enum ProgressKind
{
    /// <summary>What is being done now.</summary>
    Activity,

    /// <summary>Something that was decided or noticed, and that the result keeps.</summary>
    Note,

    /// <summary>A trial has ended.</summary>
    Trial,
}

/// <summary>News from a running experiment.</summary>
public sealed record ExperimentProgress
{
    internal ExperimentProgress()
    {
    }

    /// <summary>What kind of news it is.</summary>
    public ProgressKind Kind { get; internal init; }

    /// <summary>The news, in one line.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The trial that has ended.</summary>
    public Trial? Trial { get; internal init; }

    /// <summary>The best trial so far, when a trial has ended.</summary>
    public Trial? Best { get; internal init; }

    /// <summary>Whether the activity is the start of a trial, whose end will be reported too.</summary>
    internal bool StartsTrial { get; init; }
}
