namespace EegMl.Signals;

/// <summary>
/// Resamples signal that arrives a sample at a time, in constant memory, to what <see cref="Resampler"/> makes of a
/// recording: each stretch on its own, and a run of missing samples as a run of NaN.
/// </summary>
internal sealed class StreamResampler
{
    private readonly Resampler resampler;
    private readonly Action<float[]> deliver;

    // The latest samples of the stretch, an array for each channel. When they are full, the older half goes.
    private readonly float[][] recent;
    private readonly float[] scratch;
    private readonly float[] output;
    private int held;

    // The new samples before this run, and the old and the new samples of it. A run is all sound or all missing.
    private long before;
    private long taken;
    private long delivered;
    private bool isMissing;

    /// <param name="resampler">The two rates.</param>
    /// <param name="channels">Values in a sample.</param>
    /// <param name="deliver">Gets each new sample, in an array that is used again.</param>
    public StreamResampler(Resampler resampler, int channels, Action<float[]> deliver)
    {
        this.resampler = resampler;
        this.deliver = deliver;
        recent = [.. Enumerable.Range(0, channels).Select(_ => new float[4 * resampler.Width])];
        scratch = new float[resampler.Width];
        output = new float[channels];
    }

    /// <summary>Where the next old sample will lie among the new ones.</summary>
    public double Position => before + (taken * resampler.Ratio);

    public void Take(ReadOnlySpan<float> sample)
    {
        var missing = ChannelStatistics.CountMissing(sample) > 0;
        if (missing != isMissing)
        {
            Flush();
            isMissing = missing;
        }

        taken++;
        if (isMissing)
        {
            Array.Fill(output, float.NaN);
            for (; delivered < resampler.Length(taken); delivered++)
            {
                deliver(output);
            }

            return;
        }

        Hold(sample);
        while (resampler.LastNeeded(delivered) < taken)
        {
            DeliverNext();
        }
    }

    /// <summary>Ends the stretch, and delivers the samples that were waiting for later ones.</summary>
    public void Flush()
    {
        while (delivered < resampler.Length(taken))
        {
            DeliverNext();
        }

        before += delivered;
        taken = delivered = held = 0;
    }

    private void Hold(ReadOnlySpan<float> sample)
    {
        if (held == recent[0].Length)
        {
            held /= 2;
            Array.ForEach(recent, channel => Array.Copy(channel, held, channel, 0, held));
        }

        for (var channel = 0; channel < recent.Length; channel++)
        {
            recent[channel][held] = sample[channel];
        }

        held++;
    }

    private void DeliverNext()
    {
        for (var channel = 0; channel < recent.Length; channel++)
        {
            output[channel] = resampler.At(recent[channel].AsSpan(0, held), taken - held, delivered, scratch);
        }

        delivered++;
        deliver(output);
    }
}
