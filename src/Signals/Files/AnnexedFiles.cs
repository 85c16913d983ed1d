using System.Text;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// DataLad and git-annex leave a link, or a line of text, in place of each file that was not fetched.
/// </summary>
internal static class AnnexedFiles
{
    public const int LongestPointerBytes = 1024;

    /// <summary>Refuses such a stand-in. Returns the path, also where no file is there at all.</summary>
    public static string Check(string path)
    {
        try
        {
            if (Target(path) is { Exists: true, Length: > 0 and < LongestPointerBytes }
                && IsPointer(File.ReadAllBytes(path)))
            {
                throw new BadInputException(
                    $"{path} is a git-annex pointer, not the file itself. Run datalad get or git annex get.");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} could not be read: {error.Message}", error);
        }

        return path;
    }

    /// <summary>
    /// The file itself or, for a link, the one that it leads to. A link's own length says nothing of the content.
    /// </summary>
    public static FileInfo Target(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || file.ResolveLinkTarget(returnFinalTarget: true) is not FileInfo target)
        {
            return file;
        }

        return target.Exists
            ? target
            : throw new BadInputException($"{path} is a link to a file that is not there. "
                + "In a DataLad or git-annex data set, run datalad get or git annex get.");
    }

    private static bool IsPointer(byte[] bytes) => Encoding.Latin1.GetString(bytes).Trim() is var text
        && text.Contains("/annex/objects/", StringComparison.Ordinal) && !text.Contains('\n', StringComparison.Ordinal);
}
