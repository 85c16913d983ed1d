namespace EegMl.Features;

/// <summary>How the pass band is made. Neither design shifts the signal in time.</summary>
public enum FilterDesign
{
    /// <summary>A Hamming-windowed sinc, as MNE designs it by default.</summary>
    Fir,

    /// <summary>A Butterworth filter run forwards and backwards.</summary>
    Butterworth,
}
