using System.Text;
using System.Text.Json;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary><c>trials.jsonl</c>: a line for each finished trial, on disk before the next one starts.</summary>
internal static class Journal
{
    /// <summary>A last line without its line end was cut off by a crash, and is ignored.</summary>
    public static IReadOnlyList<Trial> Read(string path)
    {
        var lines = File.Exists(path) ? File.ReadAllText(path).Split('\n')[..^1] : [];
        return [.. lines.Select((line, index) =>
        {
            try
            {
                return JsonSerializer.Deserialize<Trial>(line, RunJson.Options) is { Members.Count: > 0 } trial
                    ? trial
                    : throw new JsonException();
            }
            catch (JsonException error)
            {
                throw new BadInputException(
                    $"{path} is damaged at line {index + 1}. Delete that line and the ones after it, and resume.",
                    error);
            }
        })];
    }

    /// <summary>Drops what a crash left of a last line.</summary>
    public static void Mend(string path)
    {
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read);
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        file.SetLength(Array.LastIndexOf(bytes, (byte)'\n') + 1);
    }

    public static void Write(string path, IEnumerable<Trial> trials) =>
        AtomicFile.WriteText(path, string.Concat(trials.Select(LineOf)));

    public static void Append(string path, Trial trial)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
            file.Write(Encoding.UTF8.GetBytes(LineOf(trial)));
            file.Flush(flushToDisk: true);
        }
        catch (IOException error)
        {
            throw new IOException(
                $"{path} could not be written: {error.Message} The trials so far are kept: go on with --resume.",
                error);
        }
    }

    private static string LineOf(Trial trial) => JsonSerializer.Serialize(trial, RunJson.Options) + "\n";
}
