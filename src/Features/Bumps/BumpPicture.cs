namespace EegMl.Features;

/// <summary>
/// The normalised map of one channel and band, a row for each frequency, and the bumps that model it.
/// </summary>
internal sealed record BumpPicture(double[] TimesSeconds, double[] FrequenciesHz, float[][] Map, Bump[] Bumps);
