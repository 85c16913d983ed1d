using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>
/// The embeddings of the sound windows of some signal, or why there are none to trust. Enrolment and checking both
/// start here.
/// </summary>
internal sealed record Probe(Matrix Embeddings, string? Fault, IReadOnlyList<string> Warnings)
{
    public const string TooShort = "it is too short to hold one window";

    public static Probe Of(EegModel model, Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        if (RawFault(model, recording) is { } fault)
        {
            return Unusable(fault) with { Warnings = recording.Warnings };
        }

        var prediction = model.Predict(recording);
        var probe = prediction.Fault is null ? Of(model, prediction.Windows) : Unusable(prediction.Fault);
        return probe with { Warnings = prediction.Warnings };
    }

    public static Probe Of(EegModel model, IReadOnlyList<WindowPrediction> windows)
    {
        ArgumentNullException.ThrowIfNull(windows);
        if (windows.Any(window => window?.ModelHash != model.Hash))
        {
            throw new BadInputException(
                $"These windows were not scored by {model.Path}. Take them from the gallery's own model.");
        }

        if (windows.Count == 0)
        {
            return Unusable(TooShort);
        }

        if (SignalQuality.Majority([.. windows.Select(window => window.Fault)]) is { } fault)
        {
            return Unusable(fault);
        }

        var sound = windows.Where(window => window.Fault is null).Select(window => window.Embedding.ToArray());
        return new Probe(Matrix.OfRows([.. sound], model.EmbeddingSize), null, []);
    }

    private static Probe Unusable(string fault) => new(new Matrix(0, 0), fault, []);

    /// <summary>
    /// Looks at the samples as they came, since resampling blurs clipping, and repair hides a dead electrode.
    /// </summary>
    private static string? RawFault(EegModel model, Recording recording)
    {
        var size = (int)Math.Ceiling(model.Info.WindowSeconds * recording.RateHz);
        var channels = recording.Channels.Zip(recording.Tracks.Select(track => new TrackReader(track)))
            .DistinctBy(channel => channel.First.Name)
            .Where(channel => model.Info.Channels.Contains(channel.First.Name, StringComparer.OrdinalIgnoreCase))
            .ToList();
        var faults = recording.Stretches()
            .SelectMany(stretch =>
                Enumerable.Range(0, stretch.Length / Math.Max(size, 1)).Select(index => stretch.Start + (index * size)))
            .Select(start => channels
                .Select(own => SignalQuality.Fault(own.First.Name, own.Second.Slice(start, size), recording.RateHz))
                .FirstOrDefault(fault => fault is not null))
            .ToList();
        return faults.Count > 0
            ? SignalQuality.Majority(faults)
            : FormattableString.Invariant(
                $"it is too short, since the model needs {model.Info.WindowSeconds:0.##} s of unbroken signal");
    }
}
