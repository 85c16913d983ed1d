using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace EegMl.Signals;

/// <summary>What planning needs to know about a recording, without its samples.</summary>
internal sealed record RecordingSummary
{
    private const int LeastSharedMarks = 2;

    public required string Path { get; init; }

    public required double RateHz { get; init; }

    public required IReadOnlyList<Channel> Channels { get; init; }

    public required int Length { get; init; }

    public DateTime? RecordedAt { get; init; }

    public IReadOnlyList<Annotation> Events { get; init; } = [];

    public IReadOnlyList<int> Breaks { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The names of the EEG channels that never change.</summary>
    public IReadOnlyList<string> FlatChannels { get; init; } = [];

    /// <summary>
    /// Of the EEG samples alone: the file's name and header, and the order of its channels, do not count.
    /// </summary>
    public ulong Hash { get; init; }

    /// <summary>See <see cref="Fingerprints"/>.</summary>
    public IReadOnlyList<ulong> Marks { get; init; } = [];

    public double Seconds => Length / RateHz;

    public static RecordingSummary Of(Recording recording)
    {
        var tracks = recording.Tracks;
        var live = Array.FindAll(recording.EegIndices(), index => !ChannelStatistics.IsFlat(tracks[index]));
        var hashed = live.Length > 0 ? live.Select(index => tracks[index]) : tracks;
        return Alone(recording) with
        {
            Hash = hashed.Aggregate(0UL, (sum, channel) => sum + HashOf(channel)),
            Marks = Fingerprints.Of(recording, live),
        };
    }

    /// <summary>
    /// Without <see cref="Hash"/> and <see cref="Marks"/>, for a recording that is compared with no other.
    /// </summary>
    public static RecordingSummary Alone(Recording recording) => new()
    {
        Path = recording.Path,
        RateHz = recording.RateHz,
        Channels = recording.Channels,
        Length = recording.Length,
        RecordedAt = recording.RecordedAt,
        Events = recording.Events,
        Breaks = recording.Breaks,
        Warnings = recording.Warnings,
        FlatChannels = [.. recording.Channels.Zip(recording.Tracks)
            .Where(channel => channel.First.Type == ChannelType.Eeg && ChannelStatistics.IsFlat(channel.Second))
            .Select(channel => channel.First.Name)],
    };

    /// <summary>
    /// The pairs of indices, lower first and in order, of recordings that share signal. The time is linear in the
    /// recordings and the pairs.
    /// </summary>
    public static IReadOnlyList<(int First, int Second)> Copies(IReadOnlyList<RecordingSummary> summaries)
    {
        var holders = new Dictionary<ulong, int[]>();
        var pairs = new List<(int, int)>();
        foreach (var (index, summary) in summaries.Index())
        {
            // An equal hash of the whole signal is enough by itself.
            var weighted = summary.Marks.Select(mark => (mark, 1)).Append((summary.Hash, LeastSharedMarks));
            var shared = new Dictionary<int, int>();
            foreach (var (mark, weight) in weighted)
            {
                var earlier = holders.GetValueOrDefault(mark, []);
                Array.ForEach(earlier, other => shared[other] = shared.GetValueOrDefault(other) + weight);
                holders[mark] = [.. earlier, index];
            }

            pairs.AddRange(shared.Where(other => other.Value >= LeastSharedMarks).Select(other => (other.Key, index)));
        }

        return [.. pairs.Order()];
    }

    // In parts, because a span of bytes ends at 2 GB.
    private static ulong HashOf(Track channel)
    {
        const int Part = 1 << 28;
        if (channel.Length > Part)
        {
            return HashOf(channel.Crop(0, Part)) + (31 * HashOf(channel.Crop(Part, channel.Length)));
        }

        var hash = new XxHash3();
        foreach (var (_, piece) in channel.Pieces())
        {
            hash.Append(MemoryMarshal.AsBytes(piece.Span));
        }

        return hash.GetCurrentHashAsUInt64();
    }
}
