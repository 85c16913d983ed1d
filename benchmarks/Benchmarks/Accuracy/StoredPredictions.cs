using System.Runtime.InteropServices;
using System.Text.Json;
using EegMl.Core;

namespace EegMl.Benchmarks;

/// <summary>The validation and test windows of one search, as stored predictions refer to them.</summary>
/// <param name="Classes">How many there are.</param>
/// <param name="Candidates">The names of the portfolio's entries for these data.</param>
/// <param name="Core">Those of its core.</param>
/// <param name="FoldClasses">The class of each validation window, fold by fold.</param>
/// <param name="FoldUnits">Its person, session or recording: whichever varies independently.</param>
/// <param name="TestClasses">The class of each test window.</param>
internal sealed record StoredWindows(
    int Classes, string[] Candidates, string[] Core, int[][] FoldClasses, int[][] FoldUnits, int[] TestClasses);

/// <summary>What one candidate pipeline said of those windows, and how long its trial took.</summary>
internal sealed record StoredCandidate(string Name, double Seconds, Matrix[] Folds, Matrix Test);

/// <summary>
/// A folder with the scores of every candidate in one search, as TabRepo keeps them (Salinas and Erickson 2024).
/// </summary>
internal sealed class StoredPredictions(string folder)
{
    private string Index => Path.Combine(folder, "windows.json");

    public bool Has(string candidate) => File.Exists(FileOf(candidate));

    public void Write(StoredWindows windows)
    {
        Directory.CreateDirectory(folder);
        AtomicFile.WriteText(Index, JsonSerializer.Serialize(windows));
    }

    public void Write(StoredCandidate candidate)
    {
        var matrices = candidate.Folds.Append(candidate.Test);
        float[] values = [(float)candidate.Seconds, .. matrices.SelectMany(scores => scores.Data)];
        AtomicFile.WriteBytes(FileOf(candidate.Name), MemoryMarshal.AsBytes(values.AsSpan()).ToArray());
    }

    public StoredWindows ReadWindows() => JsonSerializer.Deserialize<StoredWindows>(File.ReadAllText(Index))!;

    public StoredCandidate Read(string name, StoredWindows windows)
    {
        var values = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(FileOf(name))).ToArray();
        var next = 1;
        return new StoredCandidate(name, values[0], [.. windows.FoldClasses.Select(Take)], Take(windows.TestClasses));

        Matrix Take(int[] rows) =>
            new(rows.Length, windows.Classes, values[next..(next += rows.Length * windows.Classes)]);
    }

    private string FileOf(string candidate) => Path.Combine(folder, candidate + ".f32");
}
