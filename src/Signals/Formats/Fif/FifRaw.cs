namespace EegMl.Signals;

/// <summary>Continuous FIF data: multiplexed buffers, with skips where the recording was paused.</summary>
internal static class FifRaw
{
    public static Track[] Read(
        RecordingDraft draft, List<FifBlock> blocks, int channels, double rateHz, Timeline timeline)
    {
        var tags = blocks.SelectMany(block => block.Tags).ToList();
        var table = SampleTable.Allocate(
            draft.Path, channels, tags.Where(tag => tag.Kind == FifTagKind.DataBuffer).Sum(tag => (long)Samples(tag)));
        var clock = blocks[0].Tag(FifTagKind.FirstSample)?.Number() ?? 0;
        var skippedBuffers = 0.0;
        var skippedSamples = 0.0;
        var stored = 0;
        foreach (var tag in tags)
        {
            skippedBuffers += tag.Kind == FifTagKind.SkippedBuffers ? tag.Number() : 0;
            skippedSamples += tag.Kind == FifTagKind.SkippedSamples ? tag.Number() : 0;
            if (tag.Kind == FifTagKind.DataBuffer)
            {
                var samples = Samples(tag);
                var skipped = skippedSamples + (skippedBuffers * samples);
                if (skipped > 0)
                {
                    draft.Breaks.Add(stored);
                }

                SampleTable.ReadMultiplexed(tag.Open(), tag.Coding, table, stored, samples);
                timeline.Add((clock + skipped) / rateHz, stored / rateHz, samples / rateHz);
                clock = clock + skipped + samples;
                stored += samples;
                skippedBuffers = 0;
                skippedSamples = 0;
            }
        }

        draft.WarnOfGaps();
        return table;

        int Samples(FifTag buffer) => Math.DivRem(buffer.Bytes, channels * buffer.Coding.Bytes) is (var samples, 0)
            ? samples
            : throw FileProblem.Damaged(draft.Path, $"a data buffer does not fit its {channels} channels");
    }

    /// <summary>
    /// Onsets count from the start of the acquisition, which precedes the first stored sample of a cropped recording.
    /// </summary>
    public static void AddAnnotations(
        RecordingDraft draft, FifBlock block, double? measuredAt, double rateHz, Timeline timeline)
    {
        var shift = block.Date() - measuredAt ?? 0;
        draft.Events.AddRange(Annotations(block)
            .Select(item => timeline.Place(item with { OnsetSeconds = item.OnsetSeconds + shift }, 0.5 / rateHz))
            .Where(item => item.Label != "BAD_ACQ_SKIP" || item.DurationSeconds * rateHz >= 1));
    }

    /// <summary>As a block of annotations stores them.</summary>
    public static List<Annotation> Annotations(FifBlock block)
    {
        var starts = block.Tag(FifTagKind.AnnotationStarts)?.Numbers() ?? [];
        var ends = block.Tag(FifTagKind.AnnotationEnds)?.Numbers() ?? [];
        return [.. starts.Zip(ends, block.Tag(FifTagKind.Comment)?.Names() ?? [])
            .Select(item => new Annotation(item.First, item.Second - item.First, item.Third))];
    }
}
