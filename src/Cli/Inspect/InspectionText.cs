using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary>
/// The output of <c>inspect</c> for people: an overview, then the channels of a single recording or the first few of
/// many recordings.
/// </summary>
internal static class InspectionText
{
    private const int MostRows = 20;
    private const int MostListedChannels = 16;
    private const int MostListedValues = 8;

    public static void Print(Inspection inspection, IReadOnlyList<string> columns)
    {
        var all = inspection.Recordings;
        var summaries = all.Select(recording => recording.Summary).ToList();
        var channels = summaries.SelectMany(summary => summary.Channels)
            .DistinctBy(channel => channel.Name).GroupBy(channel => channel.Type)
            .OrderBy(group => group.Key);
        var events = summaries.SelectMany(summary => summary.Events)
            .Select(item => item.Code is null ? item.Label : $"{item.Label} ({item.Code})");
        Terminal.Table(
            all is [var only] ? ["recording", only.Entry.Name] : ["recordings", $"{all.Count}"],
            [
                ["length", Duration(summaries.Sum(summary => summary.Seconds))],
                ["rate", Spelling.List(summaries.Select(summary => $"{summary.RateHz:G6} Hz").Distinct())],
                .. channels.Select(group => new[] { Name(group.Key), Listed(group) }),
                ["events", Counts(events)],
                .. inspection.EventColumns.Select(column => new[] { $"events' {column.Key}", Counts(column) }),
                .. columns.Select(column => new[] { column, Values(all, column) }),
            ]);
        Terminal.Result();
        if (all is [var single])
        {
            Terminal.Table(
                ["channel", "label", "type", "std (µV)"],
                single.Summary.Channels.Zip(single.StdMicrovolts, (channel, spread) =>
                    new[] { channel.Name, channel.Label, Name(channel.Type), $"{spread:0.0#}" }));
            return;
        }

        Terminal.Table(
            ["rate", "channels", "length", "events", "gaps", "path"],
            summaries.Take(MostRows).Select(string[] (summary) =>
            [
                $"{summary.RateHz:G6}", $"{summary.Channels.Count}", Duration(summary.Seconds),
                $"{summary.Events.Count}", $"{summary.Breaks.Count}", summary.Path,
            ]));
        if (all.Count > MostRows)
        {
            Terminal.Result($"and {all.Count - MostRows} more. --json lists them all.");
        }
    }

    public static string Name(ChannelType type) => type.ToString().ToLowerInvariant();

    private static string Duration(double seconds) =>
        seconds < 3 * 60 ? $"{seconds:0.##} s"
        : seconds < 3 * 3600 ? $"{seconds / 60:0.#} min"
        : $"{seconds / 3600:0.#} h";

    private static string Listed(IEnumerable<Channel> channels) =>
        $"{channels.Count()}: {Spelling.List(channels.Select(channel => channel.Name), MostListedChannels)}";

    private static string Values(IEnumerable<InspectedRecording> recordings, string column)
    {
        var values = recordings.Select(own => own.Entry.Labels.GetValueOrDefault(column) ?? "(missing)").ToList();
        return values is [var only] ? only : $"{values.Distinct().Count()}: {Counts(values)}";
    }

    private static string Counts(IEnumerable<string> values) => Spelling.List(
        values.CountBy(value => value).Select(count => $"{count.Key} ×{count.Value}").DefaultIfEmpty("none"),
        MostListedValues);
}
