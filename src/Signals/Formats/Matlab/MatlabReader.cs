namespace EegMl.Signals;

/// <summary>MAT-files. Their variables tell an EEGLAB data set from a DEAP file, and both from plain arrays.</summary>
internal sealed class MatlabReader : IRecordingReader
{
    public string Format => "EEGLAB, MATLAB";

    public IReadOnlyList<string> Extensions => [".set", ".mat"];

    public bool Recognizes(ReadOnlySpan<byte> head) => MatFile.HasSignature(head);

    public bool StandsAlone(string path, ReadOnlySpan<byte> head)
    {
        if (RecordingFile.HasExtension(path, ".set") || !RecordingFile.HasExtension(path, ".mat") || !Recognizes(head))
        {
            return RecordingFile.HasExtension(path, ".set");
        }

        using var file = MatFile.Open(path);
        return EeglabSet.IsIn(file) || Deap.IsIn(file);
    }

    public bool HoldsSignalArray(string path, ReadOptions options)
    {
        if (!RecordingFile.HasExtension(path, ".mat"))
        {
            return false;
        }

        using var file = MatFile.Open(path);
        return new ArrayContents(path, MatArrays.In(file), options).HasSignal;
    }

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var file = MatFile.Open(path);
        return EeglabSet.IsIn(file) ? [new EeglabSet(file, new RecordingDraft(path, options)).Read()]
            : Deap.IsIn(file) ? Deap.Read(path, file, options)
            : [ArrayRecording.Read(path, MatArrays.In(file), options)];
    }
}
