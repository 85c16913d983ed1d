namespace EegMl.Signals;

/// <summary>Saves parsing a file of many trials once for each. It keeps the last few files' trials until each has been taken.</summary>
internal sealed class TrialFiles(ReadOptions options)
{
    private const int MostFiles = 3;

    private readonly List<(string Path, Dictionary<int, Recording> Trials)> files = [];

    public Recording Take(string path, int part)
    {
        lock (files)
        {
            var trials = files.Find(file => file.Path == path).Trials;
            if (trials?.ContainsKey(part) != true)
            {
                files.RemoveAll(file => file.Path == path);
                files.RemoveRange(0, Math.Max(0, files.Count + 1 - MostFiles));
                trials = RecordingFile.ReadAll(path, options).Index().ToDictionary();
                files.Add((path, trials));
            }

            return trials.Remove(part, out var trial) ? trial : throw FileProblem.Damaged(path, $"it has no trial {part + 1}");
        }
    }
}
