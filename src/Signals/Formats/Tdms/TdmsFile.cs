namespace EegMl.Signals;

/// <summary>
/// The segments of a TDMS file (National Instruments, "TDMS File Format Internal Structure"). Each has a lead-in,
/// metadata that change what earlier segments said, and any number of equal chunks of data.
/// </summary>
internal sealed class TdmsFile(RecordingDraft draft, BinaryInput input)
{
    private const int LeadInBytes = 28;

    // The length of its path, the form of its index, and the number of its properties.
    private const int LeastObjectBytes = 12;

    // Raw data are flagged as plain or as DAQmx.
    private const int HasMetadata = 2, NewObjectList = 4, HasRawData = 8 | 0x80, Interleaved = 0x20, BigEndian = 0x40;

    private readonly OrderedDictionary<string, TdmsObject> objects = [];
    private readonly List<(long Position, int Records, int RecordBytes, Place[] Places)> runs = [];

    public IEnumerable<TdmsObject> Objects => objects.Values;

    /// <summary>
    /// The channel, its group and the file: where a property of the channel may be given, nearest first.
    /// </summary>
    public IEnumerable<TdmsObject> Owners(TdmsObject channel) =>
        Objects.Where(item => item.Name is null && (item.Group is null || item.Group == channel.Group))
            .OrderBy(item => item.Group is null).Prepend(channel);

    /// <summary>Reads all metadata, and counts each channel's samples.</summary>
    public void Index()
    {
        var listed = new List<TdmsObject>();
        var complete = true;
        for (long start = 0; start < input.Length;)
        {
            input.BigEndian = false;
            if (input.At(start).Remaining < LeadInBytes || input.Text(4) != "TDSm")
            {
                if (start == 0)
                {
                    throw FileProblem.Damaged(draft.Path, $"it does not start as a TDMS file does");
                }

                complete = false;
                break;
            }

            var flags = input.Read<int>();
            input.BigEndian = (flags & BigEndian) != 0;
            input.Skip(sizeof(int)); // The format's version.
            var bytes = input.Read<ulong>();
            var metadataBytes = input.Read<ulong>();
            complete = bytes <= (ulong)input.Remaining;
            var end = complete ? input.Position + (long)bytes : input.Length;
            if (metadataBytes > (ulong)(end - input.Position))
            {
                complete = false;
                break;
            }

            if ((flags & HasMetadata) != 0)
            {
                ReadMetadata(listed, (flags & NewObjectList) != 0);
            }

            if ((flags & HasRawData) != 0)
            {
                var dataStart = start + LeadInBytes + (long)metadataBytes;
                AddData(listed.FindAll(item => item.HasData), dataStart, end, (flags & Interleaved) != 0, complete);
            }

            start = end;
        }

        if (!complete && runs.Count == 0)
        {
            throw FileProblem.Damaged(draft.Path, $"it is truncated before the end of its first chunk");
        }

        if (!complete)
        {
            draft.Warn($"is truncated or was not closed: read its whole chunks.");
        }
    }

    /// <summary>The stored numbers of the channels, before any scaling.</summary>
    public Track[] Read(List<TdmsObject> channels)
    {
        Limits.CheckSamples(draft.Path, channels.Count, channels.Max(channel => channel.Samples));
        var table = SampleTable.Allocate(draft.Path, [.. channels.Select(channel => (int)channel.Samples)]);
        var tracks = channels.Zip(table).ToDictionary();
        var filled = channels.ToDictionary(channel => channel, _ => 0);
        foreach (var (position, records, recordBytes, places) in runs)
        {
            var fields = new List<RecordField>();
            foreach (var place in places.Where(place => tracks.ContainsKey(place.Channel)))
            {
                var channel = place.Channel;
                fields.Add(new RecordField(place.Offset, place.Count, place.Coding, tracks[channel], filled[channel]));
                filled[channel] += records * place.Count;
            }

            RecordField.Read(input.At(position), fields.Count > 0 ? records : 0, recordBytes, [.. fields]);
        }

        return table;
    }

    private void ReadMetadata(List<TdmsObject> listed, bool newList)
    {
        if (newList)
        {
            listed.Clear();
        }

        var known = listed.ToHashSet();
        for (var count = input.Count(input.Read<uint>(), LeastObjectBytes); count > 0; count--)
        {
            var path = input.Text(input.Read<uint>());
            if (!objects.TryGetValue(path, out var item))
            {
                objects.Add(path, item = new TdmsObject(path));
                Limits.Check(draft.Path, objects.Count, 2 * Limits.Channels, "groups and channels");
            }

            item.Update(input);
            if (known.Add(item))
            {
                listed.Add(item);
            }
        }
    }

    private void AddData(List<TdmsObject> channels, long position, long end, bool interleaved, bool whole)
    {
        var indexes = channels.Select(channel => channel.Index).OfType<TdmsIndex>().ToList();
        if (indexes.Find(index => index.Row is not null) is { Row.Bytes: var rowBytes })
        {
            if (indexes.Exists(index => index.Row?.Bytes != rowBytes))
            {
                throw FileProblem.Damaged(draft.Path, $"its DAQmx channels disagree");
            }

            AddRun(rowBytes, _ => 1);
        }
        else if (indexes.Count > 0)
        {
            var chunkBytes = indexes.Sum(index => index.Bytes);
            AddRun(null, index => interleaved || indexes.Count == 1 ? 1 : index.Count);

            // A writer may end a segment with a shorter chunk, in which every channel has the same share of its values.
            if (whole && !interleaved && end - position is > 0 and var rest)
            {
                AddRun(null, index => (long)((Int128)index.Count * rest / chunkBytes));
            }
        }

        // As many equal records as fit, each with this count of values for every channel.
        void AddRun(long? recordBytes, Func<TdmsIndex, long> count)
        {
            var sizes = indexes.ConvertAll(
                index => (long)((Int128)index.Bytes * count(index) / Math.Max(1, index.Count)));
            var size = recordBytes ?? sizes.Sum();
            if (size == 0 || size > end - position)
            {
                return;
            }

            var places = new List<Place>();
            var offset = 0L;
            var records = Limits.CheckSamples(draft.Path, 1, (end - position) / size);
            foreach (var (channel, index, bytes) in channels.Zip(indexes, sizes))
            {
                if (index.Coding is { } type && bytes > 0)
                {
                    var coding = new SampleCoding(type, input.BigEndian);
                    places.Add(new Place(channel, index.Row?.Offset ?? (int)offset, (int)count(index), coding));
                    channel.Samples += records * count(index);
                }

                offset += bytes;
            }

            Limits.Check(draft.Path, size, Limits.DecompressedBytes, "bytes in a chunk");
            runs.Add((position, records, (int)size, [.. places]));
            position += records * size;
        }
    }

    private readonly record struct Place(TdmsObject Channel, int Offset, int Count, SampleCoding Coding);
}
