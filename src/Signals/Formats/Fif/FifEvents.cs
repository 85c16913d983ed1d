namespace EegMl.Signals;

/// <summary>MNE's files of events (<c>-eve.fif</c>) and of annotations (<c>-annot.fif</c>).</summary>
internal static class FifEvents
{
    public static bool AreAlone(string path)
    {
        using var input = BinaryInput.Open(path);
        var root = FifBlock.ReadTree(input);
        return FifReader.Data(root) is null && root.Find(FifBlockKind.Events, FifBlockKind.Annotations).Any();
    }

    /// <summary>With onsets from the recording's first sample, on a clock that runs on through gaps.</summary>
    public static List<Annotation> Read(string path, Recording recording)
    {
        using var input = BinaryInput.Open(path);
        var root = FifBlock.ReadTree(input);
        var block = root.Find(FifBlockKind.Events, FifBlockKind.Annotations).FirstOrDefault();
        if (root.IsTruncated || block is null)
        {
            throw root.IsTruncated
                ? FileProblem.Damaged(path, $"it is truncated, so events are missing")
                : new Core.BadInputException(
                    $"{path} is a FIF file without events. Name the recording's -eve.fif file.");
        }

        if (block.Kind == FifBlockKind.Annotations)
        {
            // Without a date of their own, annotations count from the first sample.
            var later = RecordingDate.FromUnixSeconds(block.Date()) - recording.StatedStart;
            var shift = later?.TotalSeconds - recording.ClockStart ?? 0;
            return [.. FifRaw.Annotations(block)
                .Select(item => item with { OnsetSeconds = item.OnsetSeconds + shift })];
        }

        // A row is a sample from the start of the acquisition, the code before it, and the code from then on.
        var rows = (block.Tag(FifTagKind.EventList)?.Numbers() ?? []).Chunk(3).Where(row => row is [_, _, not 0])
            .ToList();
        Limits.Check(path, rows.Count, Limits.Events, "events");
        return rows.ConvertAll(
            row => new Annotation((row[0] / recording.RateHz) - recording.ClockStart, 0, FieldText.Of(row[2])));
    }
}
