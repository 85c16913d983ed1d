namespace EegMl.Signals;

/// <summary>MNE's epochs: an array of epochs × channels × samples, and an event for each epoch.</summary>
internal static class FifEpochs
{
    // After the numbers come the three sizes, last first, and the count of dimensions.
    private const int TrailerBytes = 16;

    public static Track[] Read(RecordingDraft draft, List<FifBlock> blocks, int channels, double rateHz)
    {
        var parts = blocks.ConvertAll(block => Measure(draft.Path, block, channels));
        var samples = parts[0].Samples;
        var labels = parts.SelectMany(part => part.Labels).ToList();
        if (parts.Exists(part => part.Samples != samples))
        {
            throw FileProblem.Damaged(draft.Path, $"its parts hold epochs of different lengths");
        }

        var table = SampleTable.Allocate(draft.Path, channels, (long)labels.Count * samples);
        var start = 0;
        foreach (var (data, _, epochs) in parts)
        {
            var input = data.Open();
            for (var epoch = 0; epoch < epochs.Length; epoch++, start += samples)
            {
                SampleTable.ReadVectorised(input, data.Coding, table, start, samples);
            }
        }

        Epochs.Mark(draft, labels, samples, -blocks[0].Tag(FifTagKind.FirstSample)?.Number() ?? 0, rateHz);
        return table;
    }

    private static (FifTag Data, int Samples, string[] Labels) Measure(string path, FifBlock block, int channels)
    {
        if (block.Tag(FifTagKind.Epoch) is not { Bytes: >= TrailerBytes } data)
        {
            throw FileProblem.Damaged(path, $"it is truncated, or its epochs are missing");
        }

        var samples = data.Input.At(data.Position + data.Bytes - TrailerBytes).Read<int>();
        var events = block.Find(FifBlockKind.Events).FirstOrDefault();
        var codes = (events?.Tag(FifTagKind.EventList)?.Numbers() ?? [])
            .Chunk(3).Select(row => FieldText.Of(row[^1])).ToArray();
        if (samples < 1 || (double)codes.Length * channels * samples * data.Coding.Bytes != data.Bytes - TrailerBytes)
        {
            throw FileProblem.Damaged(path, $"its data do not fit {codes.Length} epochs of {channels} channels");
        }

        // The names of the codes are stored as "left:1;right:2".
        var pairs = (events?.Tag(FifTagKind.Comment)?.Text() ?? "").Split(';');
        var names = new Dictionary<string, string>();
        foreach (var pair in pairs.Where(pair => pair.Contains(':', StringComparison.Ordinal)))
        {
            names.TryAdd(pair[(pair.LastIndexOf(':') + 1)..], pair[..pair.LastIndexOf(':')]);
        }

        return (data, samples, [.. codes.Select(code => names.GetValueOrDefault(code, code))]);
    }
}
