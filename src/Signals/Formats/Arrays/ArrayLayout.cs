using EegMl.Core;

namespace EegMl.Signals;

/// <summary>One reading of an array: what each axis runs over. It lays the trials end to end.</summary>
/// <param name="Signal">The array.</param>
/// <param name="Axes">One for each axis of its shape; null for an axis of length 1 that means nothing.</param>
internal sealed record ArrayLayout(StoredArray Signal, IReadOnlyList<ArrayAxis?> Axes)
{
    public long Channels => Size(ArrayAxis.Channels);

    public long Samples => Size(ArrayAxis.Samples);

    public long Trials => Size(ArrayAxis.Trials) * Size(ArrayAxis.Classes);

    public bool HasTrials => Axes.Any(IsTrials);

    /// <summary>As <c>--axes</c> takes it.</summary>
    public string Option => string.Join(',', Axes.OfType<ArrayAxis>()).ToLowerInvariant();

    /// <summary>The class of each trial by its place along the axis of classes; null without that axis.</summary>
    public string[]? Classes()
    {
        var axis = Axes.ToList().IndexOf(ArrayAxis.Classes);
        return axis < 0 ? null : [.. Enumerable.Range(0, (int)Trials)
            .Select(trial => FieldText.Of((trial / TrialStep(axis) % Signal.Shape[axis]) + 1))];
    }

    /// <summary>The samples in each trial.</summary>
    public long[] TrialLengths(string path) => Signal.Cells.Count > 0
        ? [.. Signal.Cells.Select(cell => Of(cell).Samples)]
        : [.. Enumerable.Repeat(Samples, (int)Limits.Check(path, Trials, Limits.Events, "trials"))];

    /// <summary>An array for each channel.</summary>
    public float[][] Read(string path)
    {
        var channels = Limits.CheckChannels(path, Channels);
        ArrayLayout[] parts = Signal.Cells.Count > 0 ? [.. Signal.Cells.Select(Of)] : [this];
        if (parts.Any(part => part.Channels != channels))
        {
            throw new BadInputException(
                $"{path} has cells in {Signal.Name} with different numbers of channels. Check --axes.");
        }

        var numbers = Array.ConvertAll(parts, part => part.Signal.Numbers!());
        var table = SampleTable.Allocate(path, channels, parts.Sum(part => part.Signal.Count / channels));
        var start = 0L;
        foreach (var (part, blocks) in parts.Zip(numbers))
        {
            part.Scatter(blocks, table, start);
            start += part.Signal.Count / channels;
        }

        return table;
    }

    private static bool IsTrials(ArrayAxis? axis) => axis is ArrayAxis.Trials or ArrayAxis.Classes;

    private ArrayLayout Of(StoredArray cell) => new(cell, [Axes[0], Axes[1]]);

    private long Size(ArrayAxis wanted) => Product(axis => Axes[axis] == wanted);

    /// <summary>Trials in one step along an axis. With several axes of trials, the last changes fastest.</summary>
    private long TrialStep(int axis) => Product(other => other > axis && IsTrials(Axes[other]));

    private long Product(Func<int, bool> includes) =>
        Enumerable.Range(0, Axes.Count).Where(includes).Aggregate(1L, (product, axis) => product * Signal.Shape[axis]);

    /// <summary>Puts each stored number in its place, counting through the indices as an odometer does.</summary>
    private void Scatter(IEnumerable<double[]> blocks, float[][] table, long position)
    {
        var all = Enumerable.Range(0, Axes.Count);
        var fastestFirst = (Signal.IsColumnMajor ? all : all.Reverse()).ToArray();
        var sizes = Array.ConvertAll(fastestFirst, axis => Signal.Shape[axis]);
        var channelSteps = Array.ConvertAll(fastestFirst, axis => Axes[axis] == ArrayAxis.Channels ? 1L : 0);
        var positionSteps = Array.ConvertAll(fastestFirst, axis =>
            Axes[axis] == ArrayAxis.Samples ? 1 : IsTrials(Axes[axis]) ? TrialStep(axis) * Samples : 0);
        var index = new long[sizes.Length];
        var channel = 0L;
        foreach (var block in blocks)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            foreach (var value in block)
            {
                table[channel][position] = (float)value;
                for (var axis = 0; axis < sizes.Length; axis++)
                {
                    channel += channelSteps[axis];
                    position += positionSteps[axis];
                    if (++index[axis] < sizes[axis])
                    {
                        break;
                    }

                    index[axis] = 0;
                    channel -= channelSteps[axis] * sizes[axis];
                    position -= positionSteps[axis] * sizes[axis];
                }
            }
        }
    }
}
