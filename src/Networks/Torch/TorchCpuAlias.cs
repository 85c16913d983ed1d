namespace EegMl.Networks;

/// <summary>
/// TorchSharp loads "torch_cpu" by name and has no switch against it. That would bring in the program's own
/// libtorch_cpu.so, which ends a process that has another. But .NET asks the system for torch_cpu.so first, so this
/// loads a library of that name: a private copy of libtorch.so, which holds no code and only links libtorch's parts.
/// Offsets are those of ELF64.
/// </summary>
internal static class TorchCpuAlias
{
    private const int DynamicSection = 6;
    private const int EntryBytes = 16;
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
        int Word(int at) => BitConverter.ToInt32(image, at);
        int Half(int at) => BitConverter.ToUInt16(image, at);
        int Section(int index) => Word(0x28) + (index * Half(0x3A));
        static int One(IEnumerable<int> places) => places.ToArray() is [var place]
            ? place
            : throw new BadImageFormatException("libtorch.so is not linked as PyTorch's own is");

        var section = One(Enumerable.Range(0, Half(0x3C)).Select(Section).Where(at => Word(at + 4) == DynamicSection));
        var strings = Word(Section(Word(section + 40)) + 24);
        var entries = Enumerable.Range(0, Word(section + 32) / EntryBytes)
            .Select(index => Word(section + 24) + (index * EntryBytes)).ToList();
        var needed = One(entries.Where(at =>
            Word(at) == NeededTag && image.AsSpan(strings + Word(at + 8)).StartsWith("libtorch_cpu.so\0"u8)));
        var ownName = One(entries.Where(at => Word(at) == OwnNameTag));
        BitConverter.GetBytes(Word(needed + 8) + "lib".Length).CopyTo(image, ownName + 8);
    }
}
