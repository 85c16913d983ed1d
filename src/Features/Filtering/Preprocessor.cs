using System.Buffers;
using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.Features;

/// <summary>
/// Preprocessing that is designed for one montage. A window cut from <see cref="Apply(Recording)"/> and then finished
/// equals what <see cref="Apply(WindowSet)"/> and the graph make of the raw window with its margins.
/// </summary>
internal sealed class Preprocessor(Preprocessing options, int channels, ZeroPhaseFilter filter, string description)
{
    private const int LongestBlock = 128;
    private readonly OverlapSave convolution = new(filter);

    /// <summary>The samples of context that a window needs on each side.</summary>
    public int Margin => filter.Margin;

    public ZeroPhaseFilter Filter => filter;

    /// <summary>What filters each window on its own, in place of <see cref="Filter"/>, or null.</summary>
    public WindowFilter? InWindow { get; init; }

    /// <summary>What was designed, for people.</summary>
    public string Description => description;

    /// <summary>
    /// Filters and re-references each unbroken stretch of a recording that has the montage's channels.
    /// </summary>
    public Recording Apply(Recording recording)
    {
        if (recording.IsOnDisk)
        {
            var pieces = PiecewiseFilter.Apply(recording, [.. recording.Stretches()], convolution, Rereference);
            return recording with { Samples = pieces };
        }

        var filtered = Convolve(recording);
        Rereference([.. filtered.Samples.Select(samples => samples.AsMemory())]);
        return filtered;
    }

    /// <summary>The first half of <see cref="Apply(Recording)"/>, which treats each channel on its own.</summary>
    public Recording Convolve(Recording recording)
    {
        // Filtered signal lives long, and the collector would copy movable arrays twice on their way to its oldest
        // generation.
        var filtered = recording.Samples
            .Select(samples => GC.AllocateUninitializedArray<float>(samples.Length, pinned: true)).ToArray();
        var tasks = new List<FilterTask>();
        foreach (var (start, length) in recording.Stretches())
        {
            for (var channel = 0; channel < filtered.Length; channel++)
            {
                var stretch = recording.Samples[channel].AsMemory(start, length);
                tasks.Add(new FilterTask(stretch, 0, filtered[channel].AsMemory(start, length)));
            }
        }

        convolution.Run(tasks);
        return recording with { Samples = filtered };
    }

    /// <summary>The second half of <see cref="Apply(Recording)"/>. It leaves its input as it is.</summary>
    public Recording Rereferenced(Recording convolved)
    {
        if (options.Reference == Reference.None)
        {
            return convolved;
        }

        float[][] copy = [.. convolved.Samples.Select(samples => samples.ToArray())];
        Rereference([.. copy.Select(samples => samples.AsMemory())]);
        return convolved with { Samples = copy };
    }

    /// <summary>
    /// The steps that belong to a window and not to a recording: its own filter and the z-score, if any.
    /// </summary>
    public void Finish(Span<float> window)
    {
        InWindow?.Apply(window, channels);
        var samples = window.Length / channels;
        for (var channel = 0; options.ZScore && channel < channels; channel++)
        {
            var row = window.Slice(channel * samples, samples);
            TensorPrimitives.Subtract(row, row[0], row);
            TensorPrimitives.Subtract(row, TensorPrimitives.Sum(row) / samples, row);
            TensorPrimitives.Divide(row, MathF.Sqrt((TensorPrimitives.SumOfSquares(row) / samples) + Power.Floor), row);
        }
    }

    /// <summary>A view of raw windows with margins as finished windows without. Each read filters anew.</summary>
    public WindowSet Apply(WindowSet withMargins) => new Finished(this, withMargins);

    /// <summary>From [batch, channels, margin + window + margin] to [batch, channels, window].</summary>
    public Value Write(Value signalWithMargin, int windowSamples)
    {
        var signal = Margin == 0 ? signalWithMargin : WriteFilter(signalWithMargin, windowSamples);
        signal = options.Reference == Reference.Average ? signal - signal.Mean(1, keep: true) : signal;
        signal = InWindow?.Write(signal, windowSamples) ?? signal;
        if (!options.ZScore)
        {
            return signal;
        }

        var centred = signal.Centred(2);
        return centred / ((centred * centred).Mean(2, keep: true) + Power.Floor).Apply("Sqrt");
    }

    // Blocks of output are products with one banded matrix, whose size does not depend on the window's.
    private Value WriteFilter(Value signal, int samples)
    {
        var blocks = (samples + LongestBlock - 1) / LongestBlock;
        var block = (samples + blocks - 1) / blocks;
        var band = new Matrix(block + (2 * Margin), block);
        for (var column = 0; column < block; column++)
        {
            for (var tap = 0; tap < filter.Taps.Length; tap++)
            {
                band[column + tap, column] = (float)filter.Taps[tap];
            }
        }

        // Counting from the window's first sample keeps an amplifier's offset out of the rounding.
        var offset = signal.Slice(2, Margin, Margin + 1);
        var padded = signal.Graph.Op(
            "Pad", [signal - offset, signal.Graph.Integers(0, 0, 0, 0, 0, (blocks * block) - samples)]);
        var filtered = padded.Frames(blocks, band.Rows, block)
            .MatMul(signal.Graph.Constant(band)).Reshape(0, 0, -1).Slice(2, 0, samples);
        return filter.OffsetGain == 0 ? filtered : filtered + offset;
    }

    private void Rereference(Memory<float>[] rows)
    {
        if (options.Reference == Reference.None)
        {
            return;
        }

        using var rented = new Rented<float>(rows[0].Length);
        var mean = rented.Span;
        mean.Clear();
        foreach (var row in rows)
        {
            TensorPrimitives.Add(mean, row.Span, mean);
        }

        TensorPrimitives.Divide(mean, rows.Length, mean);
        foreach (var row in rows)
        {
            TensorPrimitives.Subtract(row.Span, mean, row.Span);
        }
    }

    private sealed class Finished(Preprocessor owner, WindowSet source)
        : WindowSet(source.Shape with { Samples = source.Shape.Samples - (2 * owner.Margin) }, source.Count)
    {
        public override void Read(int index, Span<float> destination)
        {
            using var rented = MemoryPool<float>.Shared.Rent(source.Shape.Size + Shape.Size);
            var raw = rented.Memory[..source.Shape.Size];
            var finished = rented.Memory.Slice(source.Shape.Size, Shape.Size);
            source.Read(index, raw.Span);
            var rows = Enumerable.Range(0, Shape.Channels.Count)
                .Select(channel => finished.Slice(channel * Shape.Samples, Shape.Samples)).ToArray();
            owner.convolution.Run([.. rows.Select((row, channel) =>
                new FilterTask(raw.Slice(channel * source.Shape.Samples, source.Shape.Samples), owner.Margin, row))]);
            owner.Rereference(rows);
            owner.Finish(finished.Span);
            finished.Span.CopyTo(destination);
        }
    }
}
