namespace EegMl.AutoML;

/// <summary>What keeps the two sides of a split apart.</summary>
public enum SplitKind
{
    /// <summary>The strictest kind that the data allow.</summary>
    Auto,

    /// <summary>No person is on both sides.</summary>
    Subject,

    /// <summary>No session is on both sides.</summary>
    Session,

    /// <summary>No recording is on both sides.</summary>
    Recording,

    /// <summary>Blocks of time within each recording, with a gap between them.</summary>
    Block,

    /// <summary>Nothing: windows are dealt at random. Optimistic, and only for comparison with papers.</summary>
    Random,

    /// <summary>
    /// La Rocca's cross-validation of fixed pipelines: test windows move through each recording, and training windows
    /// share no sample with them.
    /// </summary>
    Rotating,

    /// <summary>
    /// As <see cref="Rotating"/>, but all other windows train. Optimistic, and only for comparison with the paper.
    /// </summary>
    RotatingOverlapped,
}
