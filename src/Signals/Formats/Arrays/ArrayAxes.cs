using static EegMl.Signals.ArrayAxis;

namespace EegMl.Signals;

/// <summary>Works out what the axes of a signal run over, from their sizes and from the labels and names.</summary>
internal static class ArrayAxes
{
    // The densest caps have 256 electrodes and a few other inputs.
    private const int MostChannels = 300;

    // An axis shorter than this is not time, unless it is the longest.
    private const int ShortestTrial = 32;

    // A recording without trials is at least this many times longer than its channels are many.
    private const int LeastLengthPerChannel = 2;

    // Labels of samples stay the same for a while. Labels of shuffled trials change every second trial or so.
    private const int LeastSamplesPerRun = 8;

    private static readonly ArrayAxis[][] Orders =
    [
        [Samples],
        [Channels, Samples], [Samples, Channels], [Trials, Samples], [Samples, Trials],
        [Trials, Channels, Samples], [Trials, Samples, Channels], [Channels, Samples, Trials],
        [Samples, Channels, Trials], [Channels, Trials, Samples], [Samples, Trials, Channels],
    ];

    /// <summary>With these axes, which may leave out those of length 1. Null if they are too few or too many.</summary>
    public static ArrayLayout? Given(StoredArray signal, IReadOnlyList<ArrayAxis> axes)
    {
        var rest = new Queue<ArrayAxis>(axes);
        var namesAll = axes.Count == signal.Shape.Count;
        if (!namesAll && axes.Count != signal.Rank)
        {
            return null;
        }

        var layout = new ArrayLayout(
            signal, [.. signal.Shape.Select(size => namesAll || size > 1 ? rest.Dequeue() : (ArrayAxis?)null)]);

        // The cells of a cell array are its trials.
        var hasTrialsLast =
            layout.Axes is [Channels or Samples or null, Channels or Samples or null, Trials or Classes];
        return signal.Cells.Count == 0 || hasTrialsLast ? layout : null;
    }

    /// <summary>Every sensible reading. The file is clear if there is just one.</summary>
    /// <param name="signal">The array.</param>
    /// <param name="labels">Of its trials or samples, if it has any.</param>
    /// <param name="channels">Their number, if their names tell it.</param>
    public static List<ArrayLayout> Sensible(StoredArray signal, IReadOnlyList<string>? labels, int? channels)
    {
        var fitting = Orders.Where(order => order.Length == signal.Rank).Select(order => Given(signal, order))
            .OfType<ArrayLayout>()
            .Where(layout => layout.Channels == (channels ?? layout.Channels) && Fits(layout, labels))
            .ToList();
        if (fitting.Count == 1 && channels is not null)
        {
            return fitting;
        }

        return fitting.FindAll(layout => layout.HasTrials
            ? AreSensibleTrials(layout, labels, channels is not null)
            : IsSensibleRecording(layout, labels, channels is not null));
    }

    /// <summary>Whether there is a label for each trial or, without trials, for each sample or for all.</summary>
    public static bool Fits(ArrayLayout layout, IReadOnlyList<string>? labels) =>
        labels is null || labels.Count == layout.Trials || (!layout.HasTrials && labels.Count == layout.Samples);

    /// <summary>
    /// One continuous recording is much longer than its channels are many. Where it has channels enough to be the
    /// samples of a trial instead, any labels must also come in runs, as those of samples do.
    /// </summary>
    private static bool IsSensibleRecording(ArrayLayout layout, IReadOnlyList<string>? labels, bool named)
    {
        var isLong = layout.Channels <= MostChannels && layout.Samples >= LeastLengthPerChannel * layout.Channels;
        var mayBeTrials = labels is { Count: > 1 } && layout.Channels >= ShortestTrial && !ComeInRuns(labels);
        return (named || isLong) && !mayBeTrials;
    }

    /// <summary>
    /// Trials have a time axis that is long enough and, unless the channels are named, a believable number of channels.
    /// </summary>
    private static bool AreSensibleTrials(ArrayLayout layout, IReadOnlyList<string>? labels, bool named)
    {
        if (layout.Signal.Cells is [var first, ..] cells)
        {
            // In cells of different shapes, the channels are the axis that they all agree on.
            var channelAxis = layout.Axes[0] == Samples ? 1 : 0;
            if (cells.Any(cell => !cell.Shape.SequenceEqual(first.Shape)))
            {
                return cells.All(cell => cell.Shape[channelAxis] == first.Shape[channelAxis]);
            }
        }
        else if (layout.Signal.Rank == 2)
        {
            // A matrix is trials of one channel only where labels, a single name or a middle axis of length 1 say so.
            // Very many short rows whose labels come in runs are rather the samples of several channels.
            var labelsSuitSamples = labels is not null && ComeInRuns(labels) && layout.Samples <= MostChannels
                && layout.Trials > ShortestTrial * layout.Samples;
            var hasRowOfOne = layout.Signal.Shape is [_, 1, _];
            return (labels is not null || named || hasRowOfOne) && layout.Samples >= ShortestTrial
                && !labelsSuitSamples;
        }

        var hasTimeAxis = layout.Samples >= ShortestTrial || layout.Samples == layout.Signal.Shape.Max();
        var hasChannelAxis =
            layout.Channels <= MostChannels && (layout.Samples > layout.Channels || IsDenseCap(layout));
        return hasTimeAxis && (named || hasChannelAxis);
    }

    /// <summary>Short trials from a dense cap can have fewer samples than channels, though not far fewer.</summary>
    private static bool IsDenseCap(ArrayLayout layout) =>
        layout.Channels is (>= 60 and <= 65) or 128 or 129 or 256 or 257 && layout.Channels < 4 * layout.Samples;

    private static bool ComeInRuns(IReadOnlyList<string> labels) =>
        labels.Count >= LeastSamplesPerRun * (1 + labels.Zip(labels.Skip(1)).Count(pair => pair.First != pair.Second));
}
