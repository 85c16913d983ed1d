using System.Numerics.Tensors;
using System.Text.Json;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>
/// What a model's training signal looked like, as limits on a window's <see cref="SpectralSummary"/>. It is stored in
/// the model's metadata under these names.
/// </summary>
/// <param name="Centre">The mean of the training windows' descriptors.</param>
/// <param name="Axes">Rows that whiten the descriptors' covariance.</param>
/// <param name="MostDistance">The greatest Mahalanobis distance of a sound window.</param>
/// <param name="LeastCoupling">The lowest coupling of a sound window.</param>
/// <param name="LeastDiversity">The lowest diversity of a sound window.</param>
internal sealed record SignalProfile(
    float[] Centre, float[][] Axes, double MostDistance, double LeastCoupling, double LeastDiversity)
{
    /// <summary>
    /// The share of training windows beyond each limit. Together they leave room under 2% for new people.
    /// </summary>
    private const double TailShare = 0.003;

    /// <summary>
    /// Added to each variance: another day changes a log power by this much, if training never showed it.
    /// </summary>
    private const float LeastDeviation = 0.3f;

    /// <summary>A normal distribution of eight descriptors passes this distance in one window of 50,000.</summary>
    private const double LeastLimit = 6;
    private const int MostFolds = 8;

    /// <summary>
    /// Noise of one colour mostly stays under this. Signal above it is never too alike, whatever was trained on.
    /// </summary>
    private const double NoiseDiversity = 0.35;

    /// <summary>Two channels often lie on mirrored sites, whose spectra are as alike as those of noise.</summary>
    private const int LeastDiverseChannels = 3;

    private const int LeastWindows = 20;

    /// <summary>
    /// Whether most training windows were coupled beyond noise, so that a whole recording must be too.
    /// </summary>
    public bool IsCoupled { get; init; }

    /// <summary>The same for their diversity.</summary>
    public bool IsDiverse { get; init; }

    /// <summary>Null where the windows are too few to say what is usual.</summary>
    /// <param name="meter">What measured the windows.</param>
    /// <param name="windows">Training windows, with their margins.</param>
    /// <param name="people">The person of each.</param>
    public static SignalProfile? Fit(
        SpectralMeter meter, IReadOnlyList<SpectralSummary> windows, IReadOnlyList<string> people)
    {
        if (windows.Count < LeastWindows)
        {
            return null;
        }

        // New people lie farther out than those who were fitted, so each person is measured by a fit on the others.
        // One person alone is cut into blocks of time.
        var order = people.Distinct().Index().ToDictionary(person => person.Item, person => person.Index);
        var folds = Enumerable.Range(0, windows.Count)
            .ToLookup(row => order.Count > 1 ? order[people[row]] % MostFolds : row * MostFolds / windows.Count);
        var distances = new List<double>();
        foreach (var fold in folds)
        {
            var others = FitNormal(
                [.. folds.Where(other => other != fold).SelectMany(rows => rows).Select(row => windows[row])]);
            distances.AddRange(fold.Select(row => others.Distance(windows[row])));
        }

        // The fewer the people, the more the next one may differ from them all.
        var room = 1 + (2.0 / order.Count);
        return FitNormal(windows) with
        {
            MostDistance = Math.Sqrt(room) * Math.Max(LeastLimit, Quantile.Of(distances, 1 - TailShare)),
            LeastCoupling = Math.Min(meter.NoiseCoupling, Lowest(window => window.Coupling)),
            IsCoupled = Quantile.Median([.. windows.Select(window => window.Coupling)]) > meter.NoiseCoupling,
            IsDiverse = OffHead.IsDiverse(
                Quantile.Median([.. windows.Select(window => window.Diversity)]), meter.Seconds),
            LeastDiversity = meter.ChannelCount < LeastDiverseChannels
                ? 0
                : Math.Min(NoiseDiversity, Lowest(window => window.Diversity)),
        };

        double Lowest(Func<SpectralSummary, double> measure) =>
            Quantile.Of([.. windows.Select(measure)], TailShare) / room;
    }

    /// <summary>Throws <see cref="InvalidDataException"/> unless the text is a profile for this meter.</summary>
    public static SignalProfile Parse(string text, SpectralMeter? meter) => StoredJson.Parse<SignalProfile>(
        text,
        profile => profile.Centre.Length == meter?.DescriptorCount
            && profile.Axes.All(axis => axis?.Length == profile.Centre.Length)
            && profile.MostDistance > 0,
        "its description of the training signal cannot be used");

    public string ToJson() => JsonSerializer.Serialize(this, StoredJson.Options);

    /// <summary>The Mahalanobis distance of a window from the training windows.</summary>
    public double Distance(SpectralSummary window)
    {
        var offset = new float[Centre.Length];
        TensorPrimitives.Subtract(window.Descriptors, Centre, offset);
        return Math.Sqrt(Axes.Sum(axis => Math.Pow(TensorPrimitives.Dot<float>(axis, offset), 2)));
    }

    /// <summary>Why the window is unlike the training signal, or null.</summary>
    public string? Fault(SpectralSummary window) =>
        window.Coupling < LeastCoupling ? SpectralSummary.Uncoupled
        : window.Diversity < LeastDiversity ? SpectralSummary.Uniform
        : Distance(window) <= MostDistance ? null
        : "the signal's size or spectrum is far from that of the model's training signal";

    /// <summary>The mean and the whitening axes of the windows' descriptors, without learnt limits.</summary>
    private static SignalProfile FitNormal(IReadOnlyList<SpectralSummary> windows)
    {
        var size = windows[0].Descriptors.Length;
        float[] centre = [.. Enumerable.Range(0, size)
            .Select(column => windows.Average(each => each.Descriptors[column]))];
        var offsets = Matrix.OfRows([.. windows.Select(window => window.Descriptors)], size);
        for (var row = 0; row < offsets.Rows; row++)
        {
            TensorPrimitives.Subtract(offsets.Row(row), centre, offsets.Row(row));
        }

        var eigen = SymmetricEigen.Of(Gemm.Scatter(offsets));
        var axes = eigen.Values.Select((scatter, axis) =>
        {
            var deviation = Math.Sqrt(Math.Max(0, scatter / offsets.Rows) + (LeastDeviation * LeastDeviation));
            return Array.ConvertAll(eigen.Vector(axis).ToArray(), value => (float)(value / deviation));
        });
        return new SignalProfile(centre, [.. axes], LeastLimit, 0, 0);
    }
}
