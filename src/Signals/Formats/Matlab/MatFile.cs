namespace EegMl.Signals;

/// <summary>An open MAT-file, from which variables are taken by name.</summary>
internal abstract class MatFile : IDisposable
{
    protected const int HeaderBytes = 128;

    /// <summary>
    /// The header ends in its version, 0x0100 or for 7.3 0x0200, and in the letters MI, both in the file's byte order.
    /// A zero among the first four bytes marks version 4.
    /// </summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head.Length >= HeaderBytes
            && head[124..HeaderBytes] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I']
            && !head[..4].Contains((byte)0);

    public abstract IEnumerable<string> Names { get; }

    public static MatFile Open(string path)
    {
        var head = RecordingFile.Head(path);
        if (!HasSignature(head))
        {
            throw FileProblem.Damaged(path, $"it does not start as a MAT-file of version 5 to 7.3 does");
        }

        var isHdf5 = head[124] == 2 || head[125] == 2;
        return isHdf5 ? new Mat73File(path) : new Mat5File(path, bigEndian: head[126] == 'M');
    }

    /// <summary>The variable, or null.</summary>
    public abstract MatValue? Variable(string name);

    public abstract void Dispose();
}
