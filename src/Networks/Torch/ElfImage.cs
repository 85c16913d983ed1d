namespace EegMl.Networks;

/// <summary>
/// Reads the section headers of a 64-bit ELF library. Files are under 2 GB, so an offset is read as its low four bytes.
/// </summary>
internal sealed class ElfImage(byte[] bytes)
{
    // Fields of the file header, Elf64_Ehdr: e_shoff, e_shentsize and e_shnum.
    private const int SectionsAt = 0x28;
    private const int HeaderBytesAt = 0x3A;
    private const int SectionCountAt = 0x3C;

    // Fields of a section header, Elf64_Shdr: sh_type, sh_offset, sh_size, sh_link and sh_info.
    private const int TypeAt = 4;
    private const int StartAt = 24;
    private const int SizeAt = 32;
    private const int LinkAt = 40;
    private const int InfoAt = 44;

    public int Int32(int at) => BitConverter.ToInt32(bytes, at);

    public int UInt16(int at) => BitConverter.ToUInt16(bytes, at);

    public IEnumerable<Section> Sections(int type) =>
        from index in Enumerable.Range(0, UInt16(SectionCountAt))
        let header = HeaderOf(index)
        where Int32(header + TypeAt) == type
        let strings = Int32(HeaderOf(Int32(header + LinkAt)) + StartAt)
        select new Section(Int32(header + StartAt), Int32(header + SizeAt), Int32(header + InfoAt), strings);

    private int HeaderOf(int section) => Int32(SectionsAt) + (section * UInt16(HeaderBytesAt));

    /// <param name="Start">Where it lies in the file.</param>
    /// <param name="Size">Its bytes.</param>
    /// <param name="Info">A number whose meaning depends on its type.</param>
    /// <param name="Strings">Where the table lies that holds its names.</param>
    public readonly record struct Section(int Start, int Size, int Info, int Strings);
}
