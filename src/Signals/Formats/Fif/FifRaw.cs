namespace EegMl.Signals;

/// <summary>Continuous FIF data: multiplexed buffers, with skips where the recording was paused.</summary>
internal static class FifRaw
{
    public static float[][] Read(RecordingDraft draft, List<FifBlock> blocks, int channels, double rateHz, Timeline timeline)
    {
        var tags = blocks.SelectMany(block => block.Tags).ToList();
        var table = SampleTable.Allocate(draft.Path, channels, tags.Where(tag => tag.Kind == FifTagKind.DataBuffer).Sum(tag => (long)Samples(tag)));
        var (clock, skippedBuffers, skippedSamples, stored) = (blocks[0].Tag(FifTagKind.FirstSample)?.Number() ?? 0, 0.0, 0.0, 0);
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
                (clock, stored, skippedBuffers, skippedSamples) = (clock + skipped + samples, stored + samples, 0, 0);
            }
        }

        draft.WarnOfGaps();
        return table;

        int Samples(FifTag buffer) => Math.DivRem(buffer.Bytes, channels * buffer.Coding.Bytes) is (var samples, 0)
            ? samples
            : throw FileProblem.Damaged(draft.Path, $"a data buffer does not fit its {channels} channels");
    }

    /// <summary>Onsets count from the start of the acquisition, which precedes the first stored sample of a cropped recording.</summary>
    public static void AddAnnotations(RecordingDraft draft, FifBlock block, double? measuredAt, double rateHz, Timeline timeline)
    {
        var (starts, ends) = (block.Tag(FifTagKind.AnnotationStarts)?.Numbers() ?? [], block.Tag(FifTagKind.AnnotationEnds)?.Numbers() ?? []);
        var shift = block.Date() - measuredAt ?? 0;
        foreach (var (start, end, label) in starts.Zip(ends, block.Tag(FifTagKind.Comment)?.Names() ?? []))
        {
            var item = timeline.Place(new Annotation(start + shift, end - start, label), 0.5 / rateHz);

            // MNE marks the joins of concatenated recordings with these.
            if (label is "BAD boundary" or "EDGE boundary")
            {
                draft.Breaks.Add(int.CreateSaturating(Math.Round(item.OnsetSeconds * rateHz)));
            }

            if (label != "BAD_ACQ_SKIP" || item.DurationSeconds * rateHz >= 1)
            {
                draft.Events.Add(item);
            }
        }
    }
}
