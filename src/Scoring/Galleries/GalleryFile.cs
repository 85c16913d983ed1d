using System.Diagnostics;
using System.Text.Json;
using EegMl.Core;

namespace EegMl.Scoring;

/// <summary>
/// A gallery on disk: JSON that only its owner can read. <paramref name="Model"/> is the hash of the model that made
/// the templates.
/// </summary>
internal sealed record GalleryFile(int FormatVersion, string Model, StoredPerson[] People)
{
    public const int CurrentVersion = 1;
    private const long MostBytes = 1 << 30;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public static GalleryFile Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(Directory.Exists(path)
                ? $"{path} is a folder, and a gallery is one file. Give a name such as people.gallery."
                : $"There is no gallery file at {path}. Start one with eegml enroll.");
        }

        try
        {
            // Others may replace the file while it is being read.
            using var stream = new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var json = stream.Length <= MostBytes ? JsonDocument.Parse(stream) : throw Damaged(path);
            FormatVersions.Check(
                path, json.Deserialize<Header>(StoredJson.Options)?.FormatVersion ?? 0, CurrentVersion);
            return json.Deserialize<GalleryFile>(StoredJson.Options) is { FormatVersion: CurrentVersion } file
                && file.People.All(person =>
                    person is { Windows: > 0, Recordings: > 0 } && person.Template.All(float.IsFinite))
                && file.People.DistinctBy(person => person.Subject).Count() == file.People.Length
                ? file
                : throw Damaged(path);
        }
        catch (JsonException error)
        {
            throw Damaged(path, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>
    /// Writes what <paramref name="change"/> returns. No other thread or process writes between the start of that call
    /// and the end of this.
    /// </summary>
    public static GalleryFile Update(string path, Func<GalleryFile> change)
    {
        using var turn = WaitForTurn(path);
        var file = change();
        AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, file, StoredJson.Options), ownerOnly: true);
        return file;
    }

    public static BadInputException Damaged(string path, Exception? error = null) =>
        new($"{path} is damaged or is not a gallery. Restore it from a copy, or enrol into a new file.", error);

    public StoredPerson Find(string path, string subject) => People.FirstOrDefault(person => person.Subject == subject)
        ?? throw new BadInputException($"{subject} is not enrolled in {path}. See who is with eegml gallery.");

    public GalleryFile With(IEnumerable<StoredPerson> added)
    {
        var everyone = People.Concat(added)
            .GroupBy(person => person.Subject, (_, parts) => parts.Aggregate((sum, more) => sum.Add(more)));
        return this with { People = [.. everyone.OrderBy(person => person.Subject, StringComparer.Ordinal)] };
    }

    public GalleryFile Without(string path, string subject) =>
        this with { People = [.. People.Except([Find(path, subject)])] };

    /// <summary>
    /// The system releases the lock of a process that dies, so a lock file that stays behind blocks nobody.
    /// </summary>
    private static FileStream WaitForTurn(string path)
    {
        // Links to one gallery share its lock.
        var full = AtomicFile.Target(path);
        Directory.CreateDirectory(Path.GetDirectoryName(full) ?? full);
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(10))
        {
            try
            {
                return new FileStream(
                    $"{full}.lock", FileMode.OpenOrCreate, FileAccess.Write,
                    FileShare.None, 1, FileOptions.DeleteOnClose);
            }
            catch (Exception error) when (IsHeld(error))
            {
                if (clock.Elapsed > Patience)
                {
                    throw new IOException(
                        $"{path} is being changed by another program. Try again when that has finished.", error);
                }
            }
        }
    }

    // EWOULDBLOCK is 11 on Linux and 35 on macOS. Windows reports a sharing violation, or denies access while the last
    // holder's file is being deleted.
    private static bool IsHeld(Exception error) =>
        OperatingSystem.IsWindows()
            ? error is UnauthorizedAccessException or IOException { HResult: unchecked((int)0x80070020) }
            : error is IOException { HResult: 11 or 35 };

    private sealed record Header(int FormatVersion);
}
