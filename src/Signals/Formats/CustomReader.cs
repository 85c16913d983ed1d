namespace EegMl.Signals;

/// <summary>
/// Reads with a user's format, and holds the result to the rules that recordings of other formats keep.
/// </summary>
internal static class CustomReader
{
    public static Recording Read(IRecordingFormat format, string path, ReadOptions options)
    {
        Recording recording;
        try
        {
            using var content = Decompression.Open(path, mustBeWhole: true);
            recording = format.Read(path, content, options) with { Path = path };
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FormatException)
        {
            throw FileProblem.Damaged(path, $"{error.Message.TrimEnd('.')}", error);
        }

        recording.Check();
        Limits.CheckSamples(path, recording.Channels.Count, recording.Length);
        Limits.Check(path, recording.Events.Count, Limits.Events, "events");
        return recording.Length == 0 ? throw FileProblem.NoEeg(path, $"it has no samples") : recording with
        {
            Channels = Electrodes.InContext(recording.Channels),
            Events = [.. recording.Events.OrderBy(item => item.OnsetSeconds)],
        };
    }
}
