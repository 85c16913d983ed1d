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
}
