namespace EegMl.Features;

/// <summary>Which covariance matrices describe a window.</summary>
public enum CovarianceForm
{
    /// <summary>One matrix of the channels.</summary>
    Broadband,

    /// <summary>A matrix for each frequency band.</summary>
    FilterBank,

    /// <summary>
    /// One matrix of the channels stacked with their delayed copies. It holds spectra and phase lags too, which suits
    /// few electrodes.
    /// </summary>
    TimeDelay,
}
