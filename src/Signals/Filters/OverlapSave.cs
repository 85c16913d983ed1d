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
    private readonly ConcurrentDictionary<int, Plan> plans = new();

    public void Run(IReadOnlyList<FilterTask> tasks)
    {
        if (filter.Margin == 0)
        {
            tasks.ToList().ForEach(task => task.Stretch.Slice(task.From, task.Result.Length).CopyTo(task.Result));
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            Run<WidePack>(tasks);
        }
        else
        {
            Run<PortablePack>(tasks);
        }
    }

    public void Run<T>(IReadOnlyList<FilterTask> tasks)
        where T : unmanaged, IPack<T>
    {
        var overlap = 2 * filter.Margin;
        var longest = tasks.Select(task => task.Result.Length).DefaultIfEmpty().Max();
        var size = TransformSize(overlap, longest);
        var (plan, pair) = (plans.GetOrAdd(size, MakePlan, filter), 2 * (size - overlap));
        var pairs = new List<FilterTask>();
        foreach (var task in tasks)
        {
            for (var done = 0; done < task.Result.Length; done += pair)
            {
                pairs.Add(
                    new FilterTask(task.Stretch, task.From
                        + done, task.Result.Slice(done, Math.Min(pair, task.Result.Length - done))));
            }
        }

        Workers.For((pairs.Count + T.Lanes - 1) / T.Lanes, batch =>
            Convolve<T>(CollectionsMarshal.AsSpan(
                pairs)[(batch * T.Lanes)..Math.Min((batch + 1) * T.Lanes, pairs.Count)],
                plan));
    }

    /// <summary>
    /// A power of two that fits the cache, or half as much again where that wastes less on overlap and on the unfilled
    /// last blocks.
    /// </summary>
    private static int TransformSize(int overlap, int samples)
    {
        var usual = (int)BitOperations.RoundUpToPowerOf2(
            (uint)Math.Min(Math.Max(2 * overlap, 1024), overlap + ((samples + 1) / 2)));
        var larger = usual / 2 * 3;
        return Work(larger) < 0.85 * Work(usual) ? larger : usual;

        double Work(int size) => size * Math.Ceiling(samples / (2.0 * (size - overlap)));
    }

    private static Plan MakePlan(int size, ZeroPhaseFilter filter)
    {
        var response = new Complex[size];
        for (var k = -filter.Margin; k <= filter.Margin; k++)
        {
            response[(k + size) % size] = filter.Taps[filter.Margin + k];
        }

        Fourier.Forward(response, FourierOptions.Matlab);
        return new Plan(new PackFft(size), Array.ConvertAll(response, gain => (float)(gain.Real / size)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convolve<T>(ReadOnlySpan<FilterTask> pairs, Plan plan)
        where T : unmanaged, IPack<T>
    {
        var (size, block) = (plan.Fft.Length, plan.Fft.Length - (2 * filter.Margin));
        using Rented<T> first = new(2 * size), second = new(2 * size);
        var rows = second.Floats;
        for (var row = 0; row < 2 * T.Lanes; row++)
        {
            var (half, lane) = Math.DivRem(row, T.Lanes);
            var wanted = lane < pairs.Length ? Math.Min(block, pairs[lane].Result.Length - (half * block)) : 0;
            var samples = rows.Slice(row * size, wanted > 0 ? wanted + (2 * filter.Margin) : 0);
            rows[((row * size) + samples.Length)..((row + 1) * size)].Clear();
            if (wanted > 0)
            {
                // Without its offset, single precision is spent on the signal.
                Windowing.Reflect(pairs[lane].Stretch.Span, pairs[lane].From + (half * block) - filter.Margin, samples);
                TensorPrimitives.Subtract(samples, pairs[lane].Stretch.Span[pairs[lane].From], samples);
            }
        }

        Transposition.Copy(rows, 2 * T.Lanes, first.Floats);
        Span<T> values = first.Span, spare = second.Span;
        plan.Fft.Forward(ref values, ref spare);

        // Exchanging real and imaginary parts before and after makes the forward transform the inverse.
        for (var k = 0; k < size; k++)
        {
            T gain = T.Of(plan.Gains[k]), real = values[2 * k];
            values[2 * k] = values[(2 * k) + 1] * gain;
            values[(2 * k) + 1] = real * gain;
        }

        plan.Fft.Forward(ref values, ref spare);
        rows = MemoryMarshal.Cast<T, float>(spare);
        Transposition.Copy(MemoryMarshal.Cast<T, float>(values.Slice(2 * filter.Margin, 2 * block)), block, rows);
        for (var lane = 0; lane < pairs.Length; lane++)
        {
            var result = pairs[lane].Result.Span;
            var (offset, head) =
                (filter.OffsetGain * pairs[lane].Stretch.Span[pairs[lane].From], Math.Min(block, result.Length));
            TensorPrimitives.Add(rows.Slice((T.Lanes + lane) * block, head), offset, result);
            TensorPrimitives.Add(rows.Slice(lane * block, result.Length - head), offset, result[head..]);
        }
    }

    private sealed record Plan(PackFft Fft, float[] Gains);
}
