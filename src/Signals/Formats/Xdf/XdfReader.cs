using EegMl.Core;

namespace EegMl.Signals;

/// <summary>XDF, as Lab Streaming Layer records it: one EEG stream, with the marker streams as its events.</summary>
internal sealed class XdfReader : IRecordingReader
{
    private const double RateTolerance = 0.02;

    public string Format => "XDF";

    public IReadOnlyList<string> Extensions => [".xdf", ".xdfz"];

    public bool Recognizes(ReadOnlySpan<byte> head) => head.StartsWith("XDF:"u8);

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var input = BinaryInput.Open(path);
        var draft = new RecordingDraft(path, options);
        var streams = XdfChunks.Index(draft, input);
        var eeg = Choose(draft, streams);
        var stamps = ReadSignal(draft, input, eeg);
        var (measuredHz, breaks) = Timestamps.Analyse(stamps);
        var rateHz = draft.RateHz(eeg.NominalRateHz ?? options.RateHz ?? (measuredHz > 0 ? measuredHz : null));
        if (Math.Abs((measuredHz / rateHz) - 1) > RateTolerance)
        {
            draft.Warn($"""
                is read at its nominal {rateHz:G6} Hz, but its timestamps give {measuredHz:G4} Hz.
                Samples may have been lost.
                """);
        }

        draft.Breaks.AddRange(breaks);
        draft.WarnOfGaps();
        var timeline = new Timeline();
        foreach (var (start, end) in breaks.Prepend(0).Zip(breaks.Append(stamps.Count)))
        {
            var (first, period) = WithoutJitter(stamps, start, end);
            timeline.Add(first, start / rateHz, (end - start) / rateHz, period > 0 ? period * rateHz : 1);
        }

        draft.Timeline = timeline;
        var markers = streams.Where(stream => stream.HoldsMarkers && stream.ChannelCount > 0)
            .SelectMany(stream => ReadMarkers(input, stream));
        draft.Events.AddRange(markers.Select(item => timeline.Place(item, 0.5 / rateHz)));
        return [draft.Finish(rateHz)];
    }

    /// <summary>The least-squares line through the timestamps of an unbroken stretch.</summary>
    private static (double First, double Period) WithoutJitter(LongList<double> stamps, int start, int end)
    {
        var count = (double)(end - start);
        var sum = 0.0;
        var moment = 0.0;
        var origin = stamps[start];
        for (var i = 0; i < end - start; i++)
        {
            sum += stamps[start + i] - origin;
            moment += (i - ((count - 1) / 2)) * (stamps[start + i] - origin);
        }

        var period = count < 2 ? 0 : 12 * moment / (count * ((count * count) - 1));
        return (origin + (sum / count) - (period * (count - 1) / 2), period);
    }

    /// <summary>
    /// The largest stream of type EEG, or else the largest whose channels are named after electrodes.
    /// </summary>
    private static XdfStream Choose(RecordingDraft draft, List<XdfStream> streams)
    {
        var numeric = streams
            .Where(stream => stream is { Coding: not null, ChannelCount: > 0, Samples: > 0, HoldsMarkers: false })
            .OrderByDescending(stream => stream.ChannelCount * stream.Samples)
            .ToList();
        var eeg = numeric.FindAll(stream => stream.Kind.ToUpperInvariant() is "EEG" or "EXG");
        eeg = eeg.Count > 0 ? eeg : numeric.FindAll(MayBeEeg);
        if (eeg.Count > 1)
        {
            draft.Warn($"""
                has several EEG streams: read the largest, {eeg[0].Name},
                and left out {Spelling.List(eeg.Skip(1).Select(stream => stream.Name))}.
                """);
        }

        var content = streams.Select(stream => $"{stream.Name} ({stream.Kind}, {stream.Samples} samples)")
            .DefaultIfEmpty("no stream");
        return eeg.Count > 0
            ? eeg[0]
            : throw FileProblem.NoEeg(draft.Path, $"it is an XDF file with {Spelling.List(content)}");
    }

    private static bool MayBeEeg(XdfStream stream) => stream.Kind.ToUpperInvariant() is "SIGNAL" or ""
        || $"{stream.Name} {stream.Kind}".Contains("EEG", StringComparison.OrdinalIgnoreCase)
        || stream.Described().Exists(channel => Electrodes.Position(channel.Label) is not null);

    private static LongList<double> ReadSignal(RecordingDraft draft, BinaryInput input, XdfStream stream)
    {
        var table = SampleTable.Allocate(
            draft.Path, Limits.CheckChannels(draft.Path, stream.ChannelCount), stream.Samples);
        var coding = stream.Coding.GetValueOrDefault();
        var bytes = new byte[table.Length * coding.Bytes];
        var row = new float[table.Length];
        var writers = Array.ConvertAll(table, track => new TrackWriter(track));
        var stamps = XdfChunks.Read(input, stream, sample =>
        {
            input.Fill(bytes);
            coding.Decode(bytes, coding.Bytes, row.AsSpan());
            for (var channel = 0; channel < row.Length; channel++)
            {
                writers[channel].Set(sample, row[channel]);
            }
        });
        Array.ForEach(writers, writer => writer.Flush());
        var described = stream.Described();
        foreach (var (i, values) in table.Index())
        {
            var channel = described.ElementAtOrDefault(i) ?? new XdfChannel($"Ch{i + 1}", "", "", 1);
            values.Scale((float)channel.Gain);
            draft.Channels.Add(
                new StoredChannel(channel.Label, channel.Unit, values, ChannelKinds.Parse(channel.Kind)));
        }

        return stamps;
    }

    /// <summary>
    /// A label joins the values of a sample. A regular stream of numbers is a trigger line, so only its changes from
    /// rest count.
    /// </summary>
    private static IEnumerable<Annotation> ReadMarkers(BinaryInput input, XdfStream stream)
    {
        // A trigger line has a label for every sample, so only its runs are kept.
        var runs = new List<(int Start, string Label)>();
        var values = new string[Limits.CheckChannels(input.Path, stream.ChannelCount)];
        var stamps = XdfChunks.Read(input, stream, sample =>
        {
            for (var channel = 0; channel < values.Length; channel++)
            {
                values[channel] = stream.Coding is { } coding
                    ? FieldText.Of(coding.Decode(input.Bytes(coding.Bytes)))
                    : input.Text(XdfChunks.ReadLength(input));
            }

            var label = string.Join('/', values.Where(value => value.Length > 0));
            if (runs.Count == 0 || runs[^1].Label != label)
            {
                runs.Add((sample, label));
            }
        });
        var isLine = stream.Coding is not null && IsRegular(stamps, stream.NominalRateHz);
        var rest = isLine ? string.Join('/', values.Select(_ => "0")) : "";
        var ends = runs.Skip(1).Select(run => run.Start).Append(stamps.Count);
        return runs.Zip(ends, (run, end) => (run.Start, run.Label, Count: isLine ? 1 : end - run.Start))
            .Where(run => run.Label != rest)
            .SelectMany(
                run => Enumerable.Range(run.Start, run.Count),
                (run, i) => new Annotation(stamps[i], 0, run.Label));
    }

    /// <summary>
    /// Senders of single markers often claim a rate too, so most samples must really follow within two periods.
    /// </summary>
    private static bool IsRegular(LongList<double> stamps, double? rateHz) =>
        2 * stamps.Zip(stamps.Skip(1)).Count(pair => (pair.Second - pair.First) * rateHz < 2) >= stamps.Count;
}
