namespace EegMl.Signals;

/// <summary>
/// A MAT-file of version 5 to 7 (MathWorks, "MAT-File Format"): a run of variables, each of which may be compressed.
/// </summary>
internal sealed class Mat5File(string path, bool bigEndian) : MatFile
{
    // Enough for the flags, dimensions and name of an array.
    private const int PreviewBytes = 512;
    private readonly BinaryInput input = BinaryInput.Open(path);
    private Dictionary<string, Mat5Element>? variables;
    private long unpackedBytes;

    public override IEnumerable<string> Names => Variables.Keys;

    private Dictionary<string, Mat5Element> Variables => variables ??= List();

    public override MatValue? Variable(string name)
    {
        if (!Variables.TryGetValue(name, out var element))
        {
            return null;
        }

        if (element.Type == Mat5Element.Compressed)
        {
            var claimed = Unpack(element, PreviewBytes).Next;
            unpackedBytes += claimed;
            Decompression.CheckSize(path, unpackedBytes);
            element = Unpack(element, Math.Min(claimed, element.Bytes * Decompression.GreatestRatio));
            Variables[name] = element;
        }

        return new Mat5Value(element);
    }

    public override void Dispose() => input.Dispose();

    private Dictionary<string, Mat5Element> List()
    {
        input.BigEndian = bigEndian;
        var found = new Dictionary<string, Mat5Element>();
        for (long position = HeaderBytes; position <= input.Length - 8;)
        {
            var element = Mat5Element.At(input, position);
            input.Skip(element.Bytes);
            var preview = element.Type == Mat5Element.Compressed ? Unpack(element, PreviewBytes) : element;
            found.TryAdd(new Mat5Value(preview).Name, element);
            position = element.Next;
        }

        return found;
    }

    private Mat5Element Unpack(Mat5Element packed, long bytes)
    {
        using var zlib = input.At(packed.Position).Inflate();
        var plain = new BinaryInput(path, Decompression.Read(path, zlib, bytes));
        plain.BigEndian = bigEndian;
        return Mat5Element.At(plain, 0);
    }
}
