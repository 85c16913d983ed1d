using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>
/// Scores live signal in constant memory, with the answers that a file of the same samples would get. Push microvolts at the model's rate,
/// with the channels in the model's order. A window is answered once its margin has arrived too. Not thread-safe.
/// </summary>
public sealed class StreamScorer
{
    private readonly EegModel model;
    private readonly ModelInfo info;
    private readonly Matrix input;

    // The latest samples of the unbroken stretch, a row for each channel. When it is full, the older half goes.
    private readonly Matrix recent;
    private int held;
    private long received;
    private long nextStart;

    internal StreamScorer(EegModel model)
    {
        (this.model, info) = (model, model.Info);
        (input, recent) = (new Matrix(1, info.Input.Size), new Matrix(info.Channels.Count, 2 * info.Input.Samples));
    }

    /// <summary>Takes any number of samples, each a value for every channel in turn, and returns the windows that they complete.</summary>
    /// <remarks>A sample with a NaN is a gap: no window spans it.</remarks>
    /// <exception cref="BadInputException">The length is not a multiple of the model's number of channels.</exception>
    public IReadOnlyList<WindowPrediction> Push(ReadOnlySpan<float> interleaved)
    {
        if (interleaved.Length % recent.Rows != 0)
        {
            throw new BadInputException($"{interleaved.Length} values are not whole samples of the model's {recent.Rows} channels.");
        }

        var done = new List<WindowPrediction>();
        for (; !interleaved.IsEmpty; interleaved = interleaved[recent.Rows..])
        {
            Take(interleaved[..recent.Rows], done);
        }

        return done;
    }

    /// <summary>Takes an array of any one length for each channel, and returns the windows that they complete.</summary>
    /// <exception cref="BadInputException">There is not one array for each of the model's channels, or their lengths differ.</exception>
    public IReadOnlyList<WindowPrediction> Push(IReadOnlyList<float[]> channels)
    {
        ArgumentNullException.ThrowIfNull(channels);
        if (channels.Count != recent.Rows || channels.Any(channel => channel is null || channel.Length != channels[0].Length))
        {
            throw new BadInputException($"Push {recent.Rows} arrays of one length, for {Spelling.List(info.Channels)}.");
        }

        var (done, sample) = (new List<WindowPrediction>(), new float[recent.Rows]);
        for (var i = 0; i < channels[0].Length; i++)
        {
            for (var channel = 0; channel < sample.Length; channel++)
            {
                sample[channel] = channels[channel][i];
            }

            Take(sample, done);
        }

        return done;
    }

    /// <summary>
    /// Marks the end of the signal, or a gap in it, and returns the windows that were waiting for their margin. Pushing may go on afterwards.
    /// </summary>
    public IReadOnlyList<WindowPrediction> Flush()
    {
        var done = new List<WindowPrediction>();
        ScoreReady(context: 0, done);
        (held, nextStart) = (0, received);
        return done;
    }

    private void Take(ReadOnlySpan<float> sample, List<WindowPrediction> done)
    {
        if (ChannelStatistics.CountMissing(sample) > 0)
        {
            done.AddRange(Flush());
            nextStart = ++received;
            return;
        }

        if (held == recent.Columns)
        {
            held /= 2;
            for (var channel = 0; channel < recent.Rows; channel++)
            {
                recent.Row(channel)[held..].CopyTo(recent.Row(channel));
            }
        }

        for (var channel = 0; channel < recent.Rows; channel++)
        {
            recent[channel, held] = sample[channel];
        }

        (held, received) = (held + 1, received + 1);
        ScoreReady(info.MarginSamples, done);
    }

    private void ScoreReady(int context, List<WindowPrediction> done)
    {
        for (; nextStart + info.WindowSamples + context <= received; nextStart += info.StepSamples)
        {
            var (from, length) = ((int)(nextStart - info.MarginSamples - (received - held)), info.Input.Samples);
            for (var channel = 0; channel < recent.Rows; channel++)
            {
                Windowing.Reflect(recent.Row(channel)[..held], from, input.Data.AsSpan(channel * length, length));
            }

            done.AddRange(model.Score(WindowSet.Of(info.Input, input), [(nextStart, null)]));
        }
    }
}
