namespace EegMl.AutoML;

/// <summary>One recording and the part that it played.</summary>
/// <param name="Path">Its name in the data set.</param>
/// <param name="Hash">A hash of its samples.</param>
/// <param name="Subject">Who was recorded.</param>
/// <param name="Spans">Its runs of windows with one role, in the first fold.</param>
internal sealed record RecordingUse(string Path, string Hash, string Subject, IReadOnlyList<RoleSpan> Spans);

/// <summary>A stretch of a recording and what it was used for.</summary>
/// <param name="Role">What it was used for.</param>
/// <param name="StartSeconds">Where it starts.</param>
/// <param name="EndSeconds">Where it ends.</param>
internal sealed record RoleSpan(WindowRole Role, double StartSeconds, double EndSeconds);

/// <summary>What a window is used for.</summary>
internal enum WindowRole
{
    /// <summary>Fitting.</summary>
    Training,

    /// <summary>Judging trials, and then fitting the winner.</summary>
    Validation,

    /// <summary>Scoring the winner.</summary>
    Test,

    /// <summary>Nothing: it keeps the test set apart from training.</summary>
    Gap,
}
