namespace EegMl.Signals;

/// <summary>How far an annotation's label reaches.</summary>
internal enum AnnotationKind
{
    /// <summary>Something that happened, for an instant or for a while. A window may run past its end.</summary>
    Event,

    /// <summary>A run of one value in a table's class column. No window crosses its ends.</summary>
    State,

    /// <summary>Time zero of an epoch. The unbroken stretch around it is one trial.</summary>
    Trial,
}
