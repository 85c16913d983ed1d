namespace EegMl.Networks;

/// <summary>
/// TorchSharp loads "torch_cpu" by name and has no switch against it. That would bring in the program's own
/// libtorch_cpu.so, which ends a process that has another. But .NET asks the system for torch_cpu.so first, so this
/// loads a library of that name: a private copy of libtorch.so, which holds no code and only links libtorch's parts.
/// </summary>
internal static class TorchCpuAlias
{
    private const int DynamicSection = 6;

    // An entry of that section, Elf64_Dyn, is a tag and then a value.
    private const int EntryBytes = 16;
    private const int ValueAt = 8;
    private const int NeededTag = 1;
    private const int OwnNameTag = 14;

    /// <param name="libTorch">A libtorch.so that is loaded already.</param>
    public static void Load(string libTorch)
    {
        var image = File.ReadAllBytes(libTorch);
        Rename(image);
        PrivateLibrary.Load("torch_cpu.so", image);
    }

    /// <summary>Points its own name (DT_SONAME) behind the "lib" of libtorch_cpu.so, which it needs.</summary>
    private static void Rename(byte[] image)
    {
        var elf = new ElfImage(image);
        static T One<T>(IEnumerable<T> found) => found.ToArray() is [var only]
            ? only
            : throw new BadImageFormatException("libtorch.so is not linked as PyTorch's own is");

        var section = One(elf.Sections(DynamicSection));
        var entries = Enumerable.Range(0, section.Size / EntryBytes)
            .Select(index => section.Start + (index * EntryBytes))
            .ToLookup(elf.Int32);
        var neededName = One(entries[NeededTag].Select(entry => elf.Int32(entry + ValueAt))
            .Where(name => image.AsSpan(section.Strings + name).StartsWith("libtorch_cpu.so\0"u8)));
        BitConverter.GetBytes(neededName + "lib".Length).CopyTo(image, One(entries[OwnNameTag]) + ValueAt);
    }
}
