namespace EegMl.Benchmarks;

/// <summary>A folder for a benchmark's files: the one that the user wants kept, or a temporary one.</summary>
internal sealed class Scratch(string? kept = null) : IDisposable
{
    private readonly string path = kept ?? Directory.CreateTempSubdirectory("eegml-benchmark-").FullName;

    public string this[string name] => Path.Combine(path, name);

    public void Dispose()
    {
        if (kept is null)
        {
            Directory.Delete(path, recursive: true);
        }
    }
}
