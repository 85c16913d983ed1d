using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// The signal of one file, or of one trial in it, at one rate. Steps return a new recording and leave the samples
/// alone.
/// </summary>
public sealed record Recording
{
    /// <summary>The file that it came from, or any name for messages.</summary>
    public required string Path { get; init; }

    /// <summary>Samples in a second.</summary>
    public required double RateHz { get; init; }

    /// <summary>The channels, in the order of <see cref="Samples"/>.</summary>
    public required IReadOnlyList<Channel> Channels { get; init; }

    /// <summary>
    /// An array for each channel, all of one length. Voltages are in microvolts, and a missing value is NaN. The arrays
    /// are not copied: recordings made from one another may share them.
    /// </summary>
    public required IReadOnlyList<float[]> Samples { get; init; }

    /// <summary>Annotations and triggers, in time order.</summary>
    public IReadOnlyList<Annotation> Events { get; init; } = [];

    /// <summary>
    /// Each sample, ascending, that does not follow the one before it in time. No window or filter crosses one.
    /// </summary>
    public IReadOnlyList<int> Breaks { get; init; } = [];

    /// <summary>
    /// When it began, by the clock that the file uses: local time in most formats, and UTC in FIF, TDMS and a table
    /// with Unix times. Null where the file does not say, or holds an anonymiser's placeholder such as 1985-01-01.
    /// </summary>
    public DateTime? RecordedAt { get; init; }

    /// <summary>What was odd about the file or was done to the signal, each a sentence that names the file.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Samples in each channel.</summary>
    public int Length => Samples is TrackList disk ? disk.Tracks[0].Length : Samples.Count == 0 ? 0 : Samples[0].Length;

    /// <summary>Whether it was too long for <see cref="ReadOptions.MostBytesInMemory"/>.</summary>
    internal bool IsOnDisk => Samples is TrackList;

    /// <summary>The samples in a form that can be read piece by piece, wherever they are.</summary>
    internal IReadOnlyList<Track> Tracks =>
        (Samples as TrackList)?.Tracks ?? [.. Samples.Select(channel => new Track(channel))];

    /// <summary>The names of channels that the data set itself calls bad.</summary>
    internal IReadOnlyList<string> MarkedBad { get; init; } = [];

    /// <summary>
    /// What its file says of whose it is, such as a table's <c>subject</c> column, by lower-case name.
    /// </summary>
    internal IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// The first sample of each stretch that holds zeros in place of missing signal. No window is cut from one.
    /// </summary>
    internal IReadOnlySet<int> MissingStretches { get; init; } = new HashSet<int>();

    /// <summary>The start in the file's header, placeholder or not. Files of events count from their own.</summary>
    internal DateTime? StatedStart { get; init; }

    /// <summary>The file's clock, in formats whose clock can skip: EDF+, FIF, XDF, MFF and CSV.</summary>
    internal Timeline? Timeline { get; init; }

    /// <summary>What that clock shows at the first sample, in seconds.</summary>
    internal double ClockStart => Timeline?.StartSeconds ?? 0;

    /// <summary>
    /// Moves an event from the time since the first sample, in which gaps count, to the time along the stored samples.
    /// If all of it falls where nothing was recorded, its onset may be NaN.
    /// </summary>
    internal Annotation Place(Annotation item) =>
        Timeline?.Place(item with { OnsetSeconds = item.OnsetSeconds + ClockStart }, 0.5 / RateHz) ?? item;

    /// <summary>The stretches that hold signal.</summary>
    internal IEnumerable<(int Start, int Length)> LiveStretches() =>
        Stretches().Where(stretch => !MissingStretches.Contains(stretch.Start));

    /// <summary>The indices of the EEG channels.</summary>
    internal int[] EegIndices()
    {
        var indices = new List<int>();
        for (var index = 0; index < Channels.Count; index++)
        {
            if (Channels[index].Type == ChannelType.Eeg)
            {
                indices.Add(index);
            }
        }

        return indices.ToArray();
    }

    /// <summary>With these channels alone, in this order.</summary>
    internal Recording Pick(int[] indices)
    {
        var tracks = Tracks;
        return this with
        {
            Channels = Array.ConvertAll(indices, index => Channels[index]),
            Samples = TrackList.Of(indices.Select(index => tracks[index])),
        };
    }

    /// <summary>Refuses a recording that a program put together wrongly. Those from files are sound already.</summary>
    internal void Check()
    {
        Require(RateHz is >= Limits.LowestRateHz and <= Limits.HighestRateHz,
            $"RateHz is {RateHz}. Give the samples in a second");
        Require(Samples.Count == Channels.Count,
            $"it has {Channels.Count} channels and {Samples.Count} arrays of samples. Give an array for each channel");
        Require(IsOnDisk || Samples.All(channel => channel is not null && channel.Length == Length),
            $"its channels differ in length. Cut them to one");
        for (var i = 0; i < Breaks.Count; i++)
        {
            var isInOrder = Breaks[i] >= (i == 0 ? 0 : Breaks[i - 1]) && Breaks[i] <= Length;
            Require(isInOrder, $"it has a break at {Breaks[i]}. List breaks in order, up to {Length}");
        }

        void Require(bool holds, FormattableString problem)
        {
            if (!holds)
            {
                throw new BadInputException(
                    $"{Path} is not a sound recording: {FormattableString.Invariant(problem)}.");
            }
        }
    }

    /// <summary>With one more warning. The file's name is put before <paramref name="predicate"/>.</summary>
    internal Recording Warn(FormattableString predicate) =>
        this with { Warnings = [.. Warnings, $"{Path} {OneLine.Of(predicate)}"] };

    /// <summary>
    /// The samples from <paramref name="start"/> up to <paramref name="end"/>, with the events that begin among them.
    /// </summary>
    internal Recording Crop(int start, int end) => this with
    {
        Samples = TrackList.Of(Tracks.Select(track => track.Crop(start, end))),
        Timeline = start == 0 ? Timeline : null,
        Events = [.. Events.Select(item => item with { OnsetSeconds = item.OnsetSeconds - (start / RateHz) })
            .Where(item => item.OnsetSeconds >= 0 && item.OnsetSeconds * RateHz <= end - start)],
        Breaks = [.. Breaks.Where(sample => sample > start && sample < end).Select(sample => sample - start)],
    };

    /// <summary>The unbroken stretches between <see cref="Breaks"/>.</summary>
    internal IEnumerable<(int Start, int Length)> Stretches() =>
        Breaks.Prepend(0).Zip(Breaks.Append(Length), (start, end) => (Start: start, Length: end - start))
            .Where(stretch => stretch.Length > 0);
}
