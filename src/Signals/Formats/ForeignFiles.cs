using EegMl.Core;

namespace EegMl.Signals;

/// <summary>What people find under a recording's name when a download or a checkout went wrong.</summary>
internal static class ForeignFiles
{
    private const int TarSignatureAt = 257;
    private const int TellingBytes = 512;

    /// <summary>For a file of bare samples, which a header refers to. It moves the input.</summary>
    public static void RefuseAsSamples(BinaryInput input) =>
        Refuse(input.Path, input.Bytes(Math.Min(input.Length, TellingBytes)), hasSignature: false);

    /// <summary>A file of bare samples has no signature, and may start with any short one by chance.</summary>
    public static void Refuse(string path, ReadOnlySpan<byte> head, bool hasSignature = true)
    {
        var text = head.TrimStart(" \t\r\n"u8);
        var problem = head.IsEmpty ? "is empty. Copy or download it again."
            : text.StartsWith("version https://git-lfs"u8)
                ? "is a Git LFS pointer, not the recording. Run git lfs pull."
            : head.Length < AnnexedFiles.LongestPointerBytes && head.IndexOf("/annex/objects/"u8) >= 0
                ? "is a git-annex pointer, not the recording. Run datalad get or git annex get."
            : text.StartsWith("<!DOCTYPE html"u8) || text.StartsWith("<!doctype html"u8) || text.StartsWith("<html"u8)
                ? "is a web page. Download it again."
            : !hasSignature ? null
            : head.StartsWith("PK\x03\x04"u8) && !NumpyReader.IsArchive(head)
                && !RecordingFile.HasExtension(path, ".npz")
                ? "is a ZIP archive or a spreadsheet. Unpack it, or save it as CSV."
            : head is [0x1F, 0x8B, ..] ? "is compressed with gzip. Unpack it, or end its name with .gz."
            : head.Length > TarSignatureAt && head[TarSignatureAt..].StartsWith("ustar"u8)
                ? "is a tar archive. Unpack it, and open the folder."
            : RecordingFile.HasExtension(path, ".vmrk", ".amrk", ".fdt")
                ? "is only a part of a recording. Put its .vhdr or .set file beside it, and open that."
            : null;
        if (problem is not null)
        {
            throw new BadInputException($"{path} {problem}");
        }
    }
}
