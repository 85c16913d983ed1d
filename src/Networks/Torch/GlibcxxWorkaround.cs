using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace EegMl.Networks;

/// <summary>
/// TorchSharp's native library asks for GLIBCXX_3.4.32, for one symbol that it never uses, and Debian 12 and Ubuntu
/// 22.04 have 3.4.30. This loads a private copy that asks for 3.4.30. The records are those of the Linux Standard
/// Base's symbol versioning.
/// </summary>
internal static class GlibcxxWorkaround
{
    public const string Library = "LibTorchSharp";
    private const string FileName = $"lib{Library}.so";

    // The type of the section .gnu.version_r.
    private const int VersionNeeds = 0x6ffffffe;

    // Fields of Elf64_Verneed, which stands for a needed library: vn_cnt, vn_aux and vn_next.
    private const int VersionCountAt = 2;
    private const int FirstVersionAt = 8;
    private const int NextLibraryAt = 12;

    // Fields of Elf64_Vernaux, which stands for a version of that library: vna_hash, vna_name and vna_next.
    private const int HashAt = 0;
    private const int NameAt = 8;
    private const int NextVersionAt = 12;

    public static void Load(Assembly torchSharp)
    {
        var folders = (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        var original = folders.Append(AppContext.BaseDirectory)
            .Select(folder => Path.Combine(folder, FileName)).FirstOrDefault(File.Exists)
            ?? throw new DllNotFoundException($"{FileName} is not among the program's files.");
        var image = File.ReadAllBytes(original);
        Redirect(image, "GLIBCXX_3.4.32", "GLIBCXX_3.4.30");
        var handle = PrivateLibrary.Load(FileName, image);
        NativeLibrary.SetDllImportResolver(torchSharp, (name, _, _) => name == Library ? handle : 0);
    }

    private static void Redirect(byte[] image, string from, string to)
    {
        var needs = Needs(image);
        if (needs.TryGetValue(from, out var entry) && needs.TryGetValue(to, out var model))
        {
            Array.Copy(image, model + HashAt, image, entry + HashAt, sizeof(uint));
            Array.Copy(image, model + NameAt, image, entry + NameAt, sizeof(uint));
        }
    }

    /// <summary>Where each Elf64_Vernaux entry of .gnu.version_r lies, by the version that it names.</summary>
    private static Dictionary<string, int> Needs(byte[] image)
    {
        var elf = new ElfImage(image);
        var needs = new Dictionary<string, int>();
        foreach (var section in elf.Sections(VersionNeeds))
        {
            var library = section.Start;
            for (var librariesLeft = section.Info; librariesLeft > 0; librariesLeft--)
            {
                var version = library + elf.Int32(library + FirstVersionAt);
                for (var versionsLeft = elf.UInt16(library + VersionCountAt); versionsLeft > 0; versionsLeft--)
                {
                    var name = image.AsSpan(section.Strings + elf.Int32(version + NameAt));
                    needs[Encoding.ASCII.GetString(name[..name.IndexOf((byte)0)])] = version;
                    version += elf.Int32(version + NextVersionAt);
                }

                library += elf.Int32(library + NextLibraryAt);
            }
        }

        return needs;
    }
}
