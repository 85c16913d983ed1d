namespace EegMl.Signals;

/// <summary>What an axis of an array runs over.</summary>
public enum ArrayAxis
{
    /// <summary>Trials or epochs. Several axes may be trials, such as blocks and the trials in each.</summary>
    Trials,

    /// <summary>Electrodes.</summary>
    Channels,

    /// <summary>Time.</summary>
    Samples,

    /// <summary>Trials whose label is their place along this axis, from 1.</summary>
    Classes,
}
