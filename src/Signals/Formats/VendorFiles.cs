using EegMl.Core;

namespace EegMl.Signals;

/// <summary>EEG formats that are known but not read, each with the way to one that is.</summary>
internal static class VendorFiles
{
    /// <summary>Null for any other file.</summary>
    public static BadInputException? Refusal(string path, ReadOnlySpan<byte> head)
    {
        var isRiff = head.StartsWith("RIFF"u8) || head.StartsWith("RF64"u8);
        var isNihonKohden = head.Length > 16 && head[..16].IndexOf(" V0"u8) > 0
            && (head.StartsWith("EEG-"u8) || head.StartsWith("QI-"u8) || head.StartsWith("DAE-"u8));
        (string Format, string Export, string MneReader)? vendor =
            isRiff && head[..Math.Min(16, head.Length)].IndexOf("CNT "u8) > 0
                ? ("ANT Neuro's CNT (eego, ASA), not Neuroscan's", "BrainVision or EDF+ from eego", "ant")
            : isNihonKohden ? ("Nihon Kohden's", "EDF+ from Neuroworkbench", "nihon")
            : Is(path, ".cdt", ".dap", ".dpa", ".dpo", ".rs3", ".cef", ".ceo") || IsDataOf(path, ".dat", ".dap")
                ? ("Compumedics Neuroscan's Curry", "EDF+ or Neuroscan CNT from Curry", "curry")
            : Is(path, ".lay") || IsDataOf(path, ".dat", ".lay") ? ("Persyst's", "EDF+ from Persyst", "persyst")
            : Is(path, ".e") || IsDataOf(path, ".data", ".head") || IsDataOf(path, ".head", ".data")
                ? ("Natus Nicolet's", "EDF+ from NicoletOne", Is(path, ".e") ? "" : "nicolet")
            : null;
        if (vendor is not var (format, export, reader))
        {
            return null;
        }

        var viaMne = reader.Length == 0 ? "" : $", or read it with MNE-Python's read_raw_{reader} and save it as FIF";
        return new BadInputException(
            $"{path} is in a format that cannot be read: {format}. Export it as {export}{viaMne}.");
    }

    private static bool Is(string path, params string[] extensions) => RecordingFile.HasExtension(path, extensions);

    private static bool IsDataOf(string path, string extension, string headerExtension) =>
        Is(path, extension) && SideFile.Beside(path, Path.ChangeExtension(path, headerExtension)) is not null;
}
