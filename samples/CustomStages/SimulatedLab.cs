using System.Runtime.InteropServices;
using EegMl.Signals;

namespace CustomStages;

// Stands in for your own recordings: simulated people, in the format that LabFormat reads.
internal static class SimulatedLab
{
    public static string WriteManifest(string folder)
    {
        var options = new SimulationOptions { People = 5, Sessions = 3, Runs = 1, Seconds = 30, Channels = 4 };
        var manifest = Simulator.Write(folder, options);
        foreach (var edf in Directory.GetFiles(folder, "*.edf", SearchOption.AllDirectories))
        {
            Write(RecordingFile.Read(edf), Path.ChangeExtension(edf, ".lab"));
            File.Delete(edf);
        }

        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace(".edf", ".lab", StringComparison.Ordinal));
        return manifest;
    }

    private static void Write(Recording recording, string path)
    {
        using var writer = new BinaryWriter(File.Create(path));
        writer.Write(LabFormat.Mark);
        writer.Write(recording.RateHz);
        writer.Write(string.Join(',', recording.Channels.Select(channel => channel.Name)));
        foreach (var samples in recording.Samples)
        {
            writer.Write(MemoryMarshal.AsBytes(samples.AsSpan()));
        }
    }
}
