namespace EegMl.Features;

/// <summary>How the pass band is made. Neither design shifts the signal in time.</summary>
public enum FilterDesign
{
    /// <summary>
    /// A windowed sinc with MNE's pass band and transitions, and a stop band too deep for any feature to read.
    /// </summary>
    Fir,

    /// <summary>A Butterworth filter run forwards and backwards, whose skirts are cut off below −60 dB.</summary>
    Butterworth,
}
