using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EegMl.Core;
using MathNet.Numerics.IntegralTransforms;

namespace EegMl.Signals;

/// <summary>
/// Applies a filter by FFT. Each lane takes two neighbouring blocks of one stretch as its real and imaginary parts,
/// which a real frequency response keeps apart. Beyond its ends a stretch is continued by
/// <see cref="Windowing.Reflect"/>. Thread-safe.
/// </summary>
internal sealed class OverlapSave(ZeroPhaseFilter filter)
{
    // Rows that lie a power of two apart would share a few sets of the cache.
    private const int RowPadding = 16;
    private const int SmallestTransform = 16;

    // Even a short filter gets transforms of this size, since each block has a fixed cost too.
    private const int UsualTransform = 1024;

    // A size with a factor of three is slower for each sample, so it must save a tenth of them.
    private const double MostWorkWithThree = 0.9;

    private readonly ConcurrentDictionary<int, PackConvolution> plans = new();

    public int Margin => filter.Margin;

    /// <summary>The samples that one lane takes, where the longest stretch has so many.</summary>
    public int PairLength(int longest) => 2 * (TransformSize(2 * Margin, longest) - (2 * Margin));

    /// <param name="tasks">What to filter.</param>
    /// <param name="longestStretch">
    /// Where the tasks are pieces of stretches, the length of the longest of those.
    /// </param>
    public void Run(IReadOnlyList<FilterTask> tasks, int? longestStretch = null)
    {
        if (filter.Margin == 0)
        {
            tasks.ToList().ForEach(task => task.Stretch.Slice(task.From, task.Result.Length).CopyTo(task.Result));
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            Run<WidePack>(tasks, longestStretch);
        }
        else
        {
            Run<PortablePack>(tasks, longestStretch);
        }
    }

    public void Run<T>(IReadOnlyList<FilterTask> tasks, int? longestStretch = null)
        where T : unmanaged, IPack<T>
    {
        var overlap = 2 * filter.Margin;
        var longest = longestStretch ?? tasks.Select(task => task.Result.Length).DefaultIfEmpty().Max();
        var size = TransformSize(overlap, longest);
        var plan = plans.GetOrAdd(size, MakePlan, filter);
        var pair = 2 * (size - overlap);
        var pairs = new List<FilterTask>();
        foreach (var task in tasks)
        {
            for (var done = 0; done < task.Result.Length; done += pair)
            {
                var result = task.Result.Slice(done, Math.Min(pair, task.Result.Length - done));
                pairs.Add(new FilterTask(task.Stretch, task.From + done, result));
            }
        }

        Workers.For((pairs.Count + T.Lanes - 1) / T.Lanes, batch =>
        {
            var rest = CollectionsMarshal.AsSpan(pairs)[(batch * T.Lanes)..];
            Convolve<T>(rest[..Math.Min(T.Lanes, rest.Length)], plan);
        });
    }

    /// <summary>
    /// A power of two that fits the cache, or three times one where that wastes less on overlap and on the unfilled
    /// last blocks.
    /// </summary>
    private static int TransformSize(int overlap, int samples)
    {
        var wanted = Math.Min(Math.Max(2 * overlap, UsualTransform), overlap + ((samples + 1) / 2));
        var usual = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(wanted, SmallestTransform));
        var other = usual / 4 * 3 >= wanted ? usual / 4 * 3 : usual / 2 * 3;
        return Work(other) < MostWorkWithThree * Work(usual) ? other : usual;

        double Work(int size) => size * Math.Ceiling(samples / (2.0 * (size - overlap)));
    }

    private static PackConvolution MakePlan(int size, ZeroPhaseFilter filter)
    {
        var response = new Complex[size];
        for (var k = -filter.Margin; k <= filter.Margin; k++)
        {
            response[(k + size) % size] = filter.Taps[filter.Margin + k];
        }

        Fourier.Forward(response, FourierOptions.Matlab);
        return new PackConvolution(Array.ConvertAll(response, gain => gain.Real));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convolve<T>(ReadOnlySpan<FilterTask> pairs, PackConvolution plan)
        where T : unmanaged, IPack<T>
    {
        var stride = plan.Length + RowPadding;
        var block = plan.Length - (2 * filter.Margin);
        using Rented<T> packs = new(2 * stride), spare = new(2 * stride);
        var rows = spare.Floats;
        for (var row = 0; row < 2 * T.Lanes; row++)
        {
            var (half, lane) = Math.DivRem(row, T.Lanes);
            var wanted = lane < pairs.Length ? Math.Min(block, pairs[lane].Result.Length - (half * block)) : 0;
            var samples = rows.Slice(row * stride, wanted > 0 ? wanted + (2 * filter.Margin) : 0);
            rows[((row * stride) + samples.Length)..((row + 1) * stride)].Clear();
            if (wanted > 0)
            {
                // Without its offset, single precision is spent on the signal.
                var stretch = pairs[lane].Stretch.Span;
                Windowing.Reflect(stretch, pairs[lane].From + (half * block) - filter.Margin, samples);
                TensorPrimitives.Subtract(samples, stretch[pairs[lane].From], samples);
            }
        }

        Transposition.Copy(rows, 2 * T.Lanes, packs.Floats);
        plan.Apply(packs.Span);
        Transposition.Copy(MemoryMarshal.Cast<T, float>(packs.Span.Slice(2 * filter.Margin, 2 * block)), block, rows);
        for (var lane = 0; lane < pairs.Length; lane++)
        {
            var result = pairs[lane].Result.Span;
            var offset = filter.OffsetGain * pairs[lane].Stretch.Span[pairs[lane].From];
            var head = Math.Min(block, result.Length);
            TensorPrimitives.Add(rows.Slice(lane * block, head), offset, result);
            TensorPrimitives.Add(rows.Slice((T.Lanes + lane) * block, result.Length - head), offset, result[head..]);
        }
    }
}
