namespace EegMl.Signals;

/// <summary>
/// A plain table of numbers of one type, read from the input's position into an array for each channel.
/// </summary>
internal static class SampleTable
{
    public static float[][] Allocate(string path, int channels, long samples)
    {
        var length = Limits.CheckSamples(path, channels, samples);
        return [.. Enumerable.Range(0, channels).Select(_ => new float[length])];
    }

    /// <summary>
    /// All channels of the first sample, then all of the second. They go to the arrays from <paramref name="start"/>
    /// on.
    /// </summary>
    public static void ReadMultiplexed(
        BinaryInput input, SampleCoding coding, float[][] channels, int start, int samples)
    {
        RecordField[] fields =
            [.. channels.Select((values, i) => new RecordField(i * coding.Bytes, 1, coding, values.AsMemory(start)))];
        RecordField.Read(input, samples, channels.Length * coding.Bytes, fields);
    }

    /// <summary>All samples of the first channel, then all of the second.</summary>
    public static void ReadVectorised(
        BinaryInput input, SampleCoding coding, float[][] channels, int start, int samples)
    {
        foreach (var values in channels)
        {
            ReadMultiplexed(input, coding, [values], start, samples);
        }
    }

    public static float[][] Read(BinaryInput input, SampleCoding coding, int channels, long samples, bool multiplexed)
    {
        var length = input.Count(samples, (long)channels * coding.Bytes);
        var table = Allocate(input.Path, channels, length);
        if (multiplexed)
        {
            ReadMultiplexed(input, coding, table, 0, length);
        }
        else
        {
            ReadVectorised(input, coding, table, 0, length);
        }

        return table;
    }

    /// <summary>
    /// Reads a data file whose length a separate header may state. Only multiplexed data survive truncation.
    /// </summary>
    public static float[][] ReadWhole(
        RecordingDraft draft, BinaryInput input, SampleCoding coding, int channels, long? stated, bool multiplexed)
    {
        var (whole, rest) = Math.DivRem(input.Remaining, (long)channels * coding.Bytes);
        if (rest != 0 || whole != (stated ?? whole))
        {
            var expected = stated is null ? "a whole number of" : FieldText.Of(stated.Value);
            var problem = FormattableString.Invariant(
                $"{Path.GetFileName(input.Path)} does not hold {expected} samples of {channels} channels");
            if (!multiplexed)
            {
                throw FileProblem.Damaged(draft.Path, $"{problem}");
            }

            draft.Warn($"may be truncated, or belong to other data: {problem}. Read the {whole} whole samples in it.");
        }

        return Read(input, coding, channels, whole, multiplexed);
    }
}
