using System.Text.Json;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary>
/// The output of <c>inspect --json</c>. It is written by hand because the serializer takes longer to start than a file
/// takes to read.
/// </summary>
internal static class InspectionJson
{
    public static void Print(Inspection inspection, IEnumerable<string> notes, IEnumerable<string> skipped)
    {
        using var output = Console.OpenStandardOutput();
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        WriteArray(json, "recordings", inspection.Recordings, recording => Write(json, recording));
        WriteArray(json, "notes", notes, json.WriteStringValue);
        WriteArray(json, "warnings", inspection.Warnings, json.WriteStringValue);
        WriteArray(json, "skipped", skipped, json.WriteStringValue);
        json.WriteEndObject();
        json.Flush();
        output.WriteByte((byte)'\n');
    }

    private static void Write(Utf8JsonWriter json, InspectedRecording recording)
    {
        var summary = recording.Summary;
        json.WriteStartObject();
        json.WriteString("path", recording.Entry.Path);
        json.WriteNumber("rate", summary.RateHz);
        json.WriteNumber("samples", summary.Length);
        json.WriteNumber("events", summary.Events.Count);
        json.WriteNumber("gaps", summary.Breaks.Count);
        WriteObject(json, "labels", recording.Entry.Labels, json.WriteString);
        WriteObject(json, "eventCounts", summary.Events.CountBy(item => item.Label), json.WriteNumber);
        var columns = summary.Events.SelectMany(item => item.Columns?.Keys ?? []).Distinct();
        WriteArray(json, "eventColumns", columns, json.WriteStringValue);
        WriteArray(json, "channels", summary.Channels.Zip(recording.StdMicrovolts), channel =>
        {
            json.WriteStartObject();
            json.WriteString("name", channel.First.Name);
            json.WriteString("label", channel.First.Label);
            json.WriteString("type", InspectionText.Name(channel.First.Type));
            json.WriteNumber("stdMicrovolts", (float)channel.Second);
            json.WriteEndObject();
        });
        WriteArray(json, "warnings", recording.Warnings, json.WriteStringValue);
        json.WriteEndObject();
        json.Flush();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        items.ToList().ForEach(write);
        json.WriteEndArray();
    }

    private static void WriteObject<T>(Utf8JsonWriter json, string name,
        IEnumerable<KeyValuePair<string, T>> pairs, Action<string, T> write)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in pairs)
        {
            write(key, value);
        }

        json.WriteEndObject();
    }
}
