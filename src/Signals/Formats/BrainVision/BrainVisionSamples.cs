namespace EegMl.Signals;

/// <summary>The data file of a BrainVision recording: binary or text, multiplexed or vectorised.</summary>
internal static class BrainVisionSamples
{
    public static Track[] Read(RecordingDraft draft, BrainVisionText header, string dataPath, int channels)
    {
        var multiplexed = !header.Says("Common", "DataOrientation", "VECTORIZED");
        if (header.Says("Common", "DataFormat", "ASCII"))
        {
            return ReadText(draft, header, dataPath, channels, multiplexed);
        }

        var type = header["Binary", "BinaryFormat"]?.ToUpperInvariant() switch
        {
            "INT_16" => SampleType.Int16,
            "UINT_16" => SampleType.UInt16,
            "INT_32" => SampleType.Int32,
            "IEEE_FLOAT_32" => SampleType.Float32,
            "IEEE_FLOAT_64" => SampleType.Float64,
            null => throw FileProblem.Damaged(draft.Path, $"it states no BinaryFormat"),
            var other => throw FileProblem.Unsupported(draft.Path, $"has samples of type {other}"),
        };
        string[] paddings = ["ChannelOffset", "SegmentHeaderSize", "TrailerSize"];
        if (Array.Find(paddings, key => header.Integer("Binary", key) > 0) is { } padding)
        {
            throw FileProblem.Unsupported(draft.Path, $"describes a foreign data file with a {padding}");
        }

        using var input = BinaryInput.Open(dataPath);
        ForeignFiles.RefuseAsSamples(input);
        input.Position = header.Integer("Binary", "DataOffset") ?? 0;
        var coding = new SampleCoding(type, header.Says("Binary", "UseBigEndianOrder", "YES"));
        return SampleTable.ReadWhole(draft, input, coding, channels,
            header.Integer("Common", "DataPoints") is > 0 and var stated ? stated : null, multiplexed);
    }

    private static Track[] ReadText(
        RecordingDraft draft, BrainVisionText header, string dataPath, int channels, bool multiplexed)
    {
        var table = Enumerable.Range(0, channels).Select(_ => new LongList<float>(channels)).ToArray();
        char[] separators = header["ASCII", "DecimalSymbol"] == "," ? [' ', '\t', ';'] : [' ', '\t', ';', ','];
        var skipLines = header.Integer("ASCII", "SkipLines") ?? 0;
        var skipColumns = (int)Math.Clamp(header.Integer("ASCII", "SkipColumns") ?? 0, 0, Limits.Channels);
        using var reader = TextFile.Open(dataPath);
        var row = 0;
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            var cells = line.Split(separators, StringSplitOptions.RemoveEmptyEntries).Skip(skipColumns).ToArray();
            if (number <= skipLines || cells.Length == 0)
            {
                continue;
            }

            if (multiplexed && cells.Length < channels && reader.Peek() < 0)
            {
                draft.Warn($"is truncated: the unfinished last line of {Path.GetFileName(dataPath)} was left out.");
                break;
            }

            if (multiplexed ? cells.Length != channels : row >= channels)
            {
                throw FileProblem.Damaged(
                    dataPath, $"line {number} does not fit the {channels} channels of its header");
            }

            for (var i = 0; i < cells.Length; i++)
            {
                table[multiplexed ? i : row].Add(cells[i].Equals("NaN", StringComparison.OrdinalIgnoreCase)
                    ? float.NaN
                    : (float)(FieldText.Number(cells[i])
                        ?? throw FileProblem.Damaged(dataPath, $"value {i + 1} on line {number} is not a number")));
            }

            Limits.CheckSamples(dataPath, channels, table[multiplexed ? 0 : row++].Count);
        }

        return table.All(values => values.Count == table[0].Count)
            ? [.. table.Select(LongList<float>.ToTrack)]
            : throw FileProblem.Damaged(dataPath, $"its channels differ in length");
    }
}
