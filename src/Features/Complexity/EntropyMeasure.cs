namespace EegMl.Features;

/// <summary>A way to measure how irregular a signal is.</summary>
public enum EntropyMeasure
{
    /// <summary>The entropy, in bits, of Welch's spectrum of 1 s segments above 0 Hz.</summary>
    Spectral,

    /// <summary>
    /// The entropy, in bits, of the singular values of 10 copies of the signal, each 2 samples after the last.
    /// </summary>
    Svd,

    /// <summary>
    /// Sample entropy (Richman and Moorman 2000). Its time grows with the square of the window's length.
    /// </summary>
    Sample,

    /// <summary>Approximate entropy (Pincus 1991). Its time grows with the square of the window's length.</summary>
    Approximate,
}
