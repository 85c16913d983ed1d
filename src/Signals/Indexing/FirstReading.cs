using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// What is kept of a recording that was read before the data set's channels were known. It is prepared on the
/// channels that it would most likely be asked for, which usually spares reading it again.
/// </summary>
internal sealed class FirstReading
{
    private readonly HashSet<string> channels = new(StringComparer.OrdinalIgnoreCase);
    private readonly Outline? outline;
    private readonly IReadOnlyList<string> warnings = [];
    private readonly bool servesAnySubset;

    public FirstReading(Recording recording, IndexOptions options)
    {
        Summary = options.FindsCopies ? RecordingSummary.Of(recording) : RecordingSummary.Alone(recording);
        try
        {
            var wanted = ElectrodePresets.Resolve(options.Channels);
            var likely = wanted.Count > 0
                ? wanted
                : [.. recording.EegIndices().Select(i => recording.Channels[i].Name)];
            var picked = new Montage(likely, recording.RateHz).Pick(recording);
            servesAnySubset = options.RepairShare is null && MissingSignal.IsAbsent(picked);
            var cleaned = servesAnySubset ? picked : Montage.Clean(picked, options.RepairShare);
            channels.UnionWith(likely);
            outline = Outline.Of(cleaned);
            warnings = cleaned.Warnings;
        }
        catch (BadInputException)
        {
            // The data set's own channels decide whether this is an error, at the second reading.
        }
    }

    public RecordingSummary Summary { get; }

    /// <summary>What <see cref="Montage.Conform"/> would give, or null if that takes the samples to tell.</summary>
    public (Outline Outline, IReadOnlyList<string> Warnings)? Conformed(Montage montage)
    {
        var serves = servesAnySubset ? channels.IsSupersetOf(montage.Channels) : channels.SetEquals(montage.Channels);
        if (outline is null || !serves)
        {
            return null;
        }

        if (montage.Resampling(Summary.Path, Summary.RateHz) is not { } warning)
        {
            return (outline with { RateHz = montage.RateHz }, warnings);
        }

        var resampler = new Resampler(Summary.RateHz, montage.RateHz);
        return (resampler.Apply(outline, montage.RateHz, Summary.Path, montage.Channels.Count), [.. warnings, warning]);
    }
}
