using System.Runtime.InteropServices;
using System.Text;

namespace EegMl.Signals.Tests;

public class DeapLayoutTests
{
    [Fact]
    public void Trials_get_their_affective_state_and_lose_their_baseline()
    {
        using var folder = new TempFolder();
        double[] data = [.. Enumerable.Range(0, 4 * 40 * 400).Select(i => (i / (40 * 400) * 1000.0) + (i % 400))];
        double[] labels = [4.99, 1, 0, 0, 2, 5, 0, 0, 5, 4, 0, 0, 9, 9, 0, 0];
        folder.Write("s01.dat", [0x80, 2, .. "}("u8, .. Text("labels"), .. Array(labels, 4, 4), .. Text("data"), .. Array(data, 4, 40, 400), .. "u."u8]);
        folder.Write("s02.dat", File.ReadAllBytes(folder["s01.dat"])[..900]);

        var (dataset, skipped) = (Dataset.Open(folder.Path), new List<string>());
        var trials = dataset.Visit((_, trial) => (trial.Length, trial.Samples[0][0]), skipped.Add);
        Assert.Equal(["subject", "trial", "run", "state", "valence", "arousal"], dataset.Columns);
        Assert.Equal(["s01", "2", "2", "LH", "low", "high"], dataset.Entries[1].Labels.Values);
        Assert.Equal(["LL", "LH", "HL", "HH"], trials.Select(trial => trial.Entry.Labels["state"]));
        Assert.Equal([(16, 384), (16, 1384), (16, 2384), (16, 3384f)], trials.Select(trial => trial.Value));
        Assert.EndsWith("s01.dat (trial 3)", dataset.Read(dataset.Entries[2]).Path, StringComparison.Ordinal);
        Made.Said(skipped, "s02.dat");
    }

    [Fact]
    public void The_folders_of_the_download_are_no_people()
    {
        using var folder = new TempFolder();
        Made.Files(folder, "data_original/s01.bdf", "data_original/s02.bdf");
        Assert.Equal(["s01", "s02"], Made.Column(Dataset.Open(folder.Path), "subject"));

        byte[] content =
            [.. Text("labels"), .. Array([1, 1, 1, 1], 1, 4), .. Text("data"), .. Array(new double[400], 1, 40, 10)];
        folder.Write("data_preprocessed_python/s03.dat", [0x80, 2, .. "}("u8, .. content, .. "u."u8]);
        Assert.Equal(["s03"], Made.Column(Dataset.Open(folder.Path), "subject"));
    }

    private static byte[] Text(string text) => Bytes(Encoding.ASCII.GetBytes(text));

    private static byte[] Bytes(ReadOnlySpan<byte> bytes) => [(byte)'T', .. BitConverter.GetBytes(bytes.Length), .. bytes];

    /// <summary>A NumPy array as Python 2 pickles it.</summary>
    private static byte[] Array(double[] values, params int[] shape) =>
    [
        .. "cnumpy.core.multiarray\n_reconstruct\ncnumpy\nndarray\n(K\0t"u8, .. Text("b"), 0x87, .. "R(K\u0001("u8,
        .. shape.SelectMany(size => BitConverter.GetBytes(size).Prepend((byte)'J')), .. "tcnumpy\ndtype\n("u8, .. Text("f8"), .. "K\0K\u0001tR(K\u0003"u8,
        .. Text("<"), .. "NNNK\0K\0K\0tb"u8, 0x89, .. Bytes(MemoryMarshal.AsBytes<double>(values)), .. "tb"u8,
    ];
}
