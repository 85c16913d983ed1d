namespace EegMl.Signals;

/// <summary>How far an annotation's label reaches.</summary>
[Flags]
internal enum AnnotationKind
{
    /// <summary>Something that happened, for an instant or for a while. A window may run past its end.</summary>
    Event = 0,

    /// <summary>A run of one value in a table's class column. No window crosses its ends.</summary>
    State = 1,

    /// <summary>The unbroken stretch around it is one trial. Unless it is a state too, it marks time zero.</summary>
    Trial = 2,
}
