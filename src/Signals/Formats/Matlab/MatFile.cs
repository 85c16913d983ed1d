namespace EegMl.Signals;

/// <summary>An open MAT-file, from which variables are taken by name.</summary>
internal abstract class MatFile : IDisposable
{
    protected const int HeaderBytes = 128;

    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head.Length >= HeaderBytes
            && head[124..HeaderBytes] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I']
            && !head[..4].Contains((byte)0);

    public abstract IEnumerable<string> Names { get; }

    public static MatFile Open(string path)
    {
        var head = RecordingFile.Head(path);
        return !HasSignature(head)
            ? throw FileProblem.Damaged(path, $"it does not start as a MAT-file of version 5 to 7.3 does")
            : head[124] + head[125] == 2 ? new Mat73File(path)
            : new Mat5File(path, bigEndian: head[126] == 'M');
    }

    /// <summary>The variable, or null.</summary>
    public abstract MatValue? Variable(string name);

    public abstract void Dispose();
}
