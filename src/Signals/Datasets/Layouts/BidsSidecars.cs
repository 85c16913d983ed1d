using EegMl.Core;

namespace EegMl.Signals;

/// <summary>The tables of events and channels beside a BIDS recording, which outrank what the recording itself says.</summary>
internal static class BidsSidecars
{
    public static Recording Apply(Recording recording)
    {
        if (Bids.Suffix(recording.Path) != "eeg" || !Bids.Entities(recording.Path).ContainsKey("sub"))
        {
            return recording;
        }

        recording = Find(recording.Path, "channels") is { } channels ? WithChannels(recording, channels) : recording;
        return Find(recording.Path, "events") is { } events ? WithEvents(recording, events) : recording;
    }

    /// <summary>The inheritance principle: the nearest table applies whose entities are all the recording's too.</summary>
    private static string? Find(string path, string suffix)
    {
        var own = Bids.Entities(path);
        return Bids.Levels(path).SelectMany(folder => Folders.Names(folder)
            .Where(name => name.EndsWith(".tsv", StringComparison.Ordinal) && Bids.Suffix(name) == suffix && Bids.Entities(name).All(own.Contains))
            .OrderByDescending(name => name.Length).Select(name => Path.Combine(folder, name))).FirstOrDefault();
    }

    private static IReadOnlyList<TextTable.Row> Rows(string file, string column) =>
        TextTable.Read(file, column)?.Rows
            ?? throw new BadInputException($"{file} has no column named {column}, which BIDS requires. Add it, or remove the file.");

    private static Recording WithChannels(Recording recording, string file)
    {
        var table = Rows(file, "name").ToLookup(row => Electrodes.Identify(Bids.Value(row, "name") ?? "").Name, StringComparer.OrdinalIgnoreCase);
        var rows = recording.Channels.Select(channel => (Channel: channel, Row: table[channel.Name].FirstOrDefault())).ToList();
        var bad = rows.Where(pair => pair.Row is not null && Bids.Value(pair.Row, "status") == "bad").Select(pair => pair.Channel.Name).ToList();
        recording = recording with { Channels = [.. rows.Select(pair => pair.Channel with { Type = TypeOf(pair.Row) ?? pair.Channel.Type })] };
        return bad.Count == 0 ? recording
            : (recording with { MarkedBad = bad }).Warn($"has channels that {Path.GetFileName(file)} marks as bad: {Spelling.List(bad)}.");
    }

    // Converters call whatever they do not know EEG, so that type changes nothing.
    private static ChannelType? TypeOf(TextTable.Row? row) =>
        row is not null && Bids.Value(row, "type") is { } word && ChannelKinds.Parse(word) is var type and not ChannelType.Eeg
            ? type ?? ChannelType.Other
            : null;

    private static Recording WithEvents(Recording recording, string file)
    {
        var events = Rows(file, "onset").Where(row => Bids.Value(row, "onset") is not null).Select(row => Event(file, row)).ToList();
        var within = events.FindAll(item => item.OnsetSeconds >= 0 && item.OnsetSeconds * recording.RateHz <= recording.Length);
        recording = events.Count == 0 ? recording : recording with { Events = [.. within.OrderBy(item => item.OnsetSeconds)] };
        return within.Count == events.Count ? recording
            : recording.Warn($"has no signal at the times of {events.Count - within.Count} events in {Path.GetFileName(file)}: they are left out.");
    }

    private static Annotation Event(string file, TextTable.Row row)
    {
        var onset = FieldText.Number(row.Cells["onset"])
            ?? throw new BadInputException($"{file}, line {row.Line}: the onset '{row.Cells["onset"]}' is not a number. Give it in seconds.");
        var (type, value) = (Bids.Value(row, "trial_type"), Bids.Value(row, "value"));
        var duration = Math.Max(0, FieldText.Number(Bids.Value(row, "duration")) ?? 0);
        return new Annotation(onset, duration, type ?? value ?? "event") { Code = type is null ? null : value };
    }
}
