namespace EegMl.Signals;

/// <summary>
/// What tells a stretch of EEG from what a headset gives off the head. See <see cref="SpectralMeter"/>.
/// </summary>
internal sealed record SpectralSummary
{
    /// <summary>The fault of signal whose <see cref="Coupling"/> is too low.</summary>
    public const string Uncoupled = "the channels share no signal, as with the noise of loose electrodes";

    /// <summary>The fault of signal whose <see cref="Diversity"/> is too low.</summary>
    public const string Uniform = "all channels have the same spectrum, as noise has";

    /// <summary>In real recordings of five data sets, hum reached 75 times the power of the EEG.</summary>
    private const double MostHumRatio = 300;

    // Beside hum of this ratio, so little signal is the amplifier's own noise. Real EEG had 7 µV or more there.
    private const double StrongHumRatio = 10;
    private const double AmplifierNoiseMicrovolts = 1.5;

    /// <summary>
    /// Fp1 and Fp2 during a blink, the closest that real channels came, were three times as far apart.
    /// </summary>
    private const double BridgedDistance = 0.001;

    /// <summary>The power of mains hum over that of the EEG band, which over half of the channels reach.</summary>
    public required double HumRatio { get; init; }

    /// <summary>The root mean square of the EEG band in the median channel.</summary>
    public required double Microvolts { get; init; }

    /// <summary>
    /// The electrical distance var(a − b) / (var a + var b) within which half of the channels have another.
    /// It is 0 for bridged electrodes, 1 for independent ones, and infinite for a single channel.
    /// </summary>
    public required double NearestChannel { get; init; }

    /// <summary>
    /// How much the channels share: the mean over their pairs of 2K · (mean cos Δφ)², where Δφ is the difference in
    /// phase at each of K frequencies and times. Volume conduction makes it large in EEG. 0 for a single channel.
    /// </summary>
    public required double Coupling { get; init; }

    /// <summary>
    /// How much the channels' spectra differ in shape: the variance over channels of the log relative band powers,
    /// times the number of segments. Noise of one colour gives about 0.2, and places on the scalp more.
    /// </summary>
    public required double Diversity { get; init; }

    /// <summary>
    /// The mean log power of each band, then the logs of its spread over channels and of the coupling.
    /// </summary>
    public required float[] Descriptors { get; init; }

    /// <summary>What is wrong with the signal whatever it is compared with, or null.</summary>
    public string? Fault =>
        HumRatio > MostHumRatio || (HumRatio > StrongHumRatio && Microvolts < AmplifierNoiseMicrovolts)
            ? "the signal is mains hum alone"
            : NearestChannel < BridgedDistance ? "channels carry the same signal, as if bridged" : null;
}
