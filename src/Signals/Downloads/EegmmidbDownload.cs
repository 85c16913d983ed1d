using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Fetches runs of PhysioNet's eegmmidb, each checked against the published SHA-256 sums.</summary>
internal static class EegmmidbDownload
{
    public const string Address = "https://physionet.org/files/eegmmidb/1.0.0/";

    private const string Checksums = "SHA256SUMS.txt";

    /// <summary>
    /// Returns how many files had to be fetched. With all of them in place, the server is not asked anything.
    /// </summary>
    public static int Run(Mirror mirror, IReadOnlyList<int> subjects, IReadOnlyList<int> runs, Action<string> progress)
    {
        var names = subjects.SelectMany(subject => runs.Select(run => $"S{subject:000}/S{subject:000}R{run:00}.edf"))
            .ToList();
        var sums = ReadChecksums(mirror);
        if (Wanting() is [])
        {
            return 0;
        }

        mirror.Fetch(Checksums, sha256: null);
        sums = ReadChecksums(mirror);
        if (names.Find(name => !sums.ContainsKey(name)) is { } unlisted)
        {
            throw new BadInputException(
                $"The server's {Checksums} does not list {unlisted}. "
                + "Check --base-url, or choose other subjects and runs.");
        }

        var wanting = Wanting();
        var done = 0;
        Workers.For(wanting.Count, index =>
        {
            mirror.Fetch(wanting[index], sums[wanting[index]]);
            var megabytes = new FileInfo(mirror.PathOf(wanting[index])).Length / 1e6;
            progress(FormattableString.Invariant(
                $"[{Interlocked.Increment(ref done)}/{wanting.Count}] {wanting[index]}, {megabytes:0.0} MB"));
        });
        return wanting.Count;

        List<string> Wanting() => names.FindAll(name => !sums.TryGetValue(name, out var sum) || !mirror.Has(name, sum));
    }

    private static Dictionary<string, string> ReadChecksums(Mirror mirror)
    {
        var text = File.Exists(mirror.PathOf(Checksums)) ? TextFile.Read(mirror.PathOf(Checksums)) : "";
        return text.Split('\n').Select(line => line.Split(' ', 2, StringSplitOptions.TrimEntries))
            .Where(parts => parts is [{ Length: 64 }, _])
            .Select(parts => (Name: parts[1].TrimStart('*', '.', '/'), Sum: parts[0]))
            .DistinctBy(file => file.Name).ToDictionary();
    }
}
