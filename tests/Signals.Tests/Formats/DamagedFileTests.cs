using System.Text;
using EegMl.Core;

namespace EegMl.Signals.Tests;

/// <summary>Whatever happens to a file's bytes, the result is a sound recording or one clear error, in little memory.</summary>
public sealed class DamagedFileTests : FormatTest
{
    private const int Rounds = 400;
    private const long MostAllocatedBytes = 32 << 20;

    // PureHDF takes the buffers that an HDF5 structure asks for, before our own limits can apply.
    private const string Hdf5 = "hdf5";
    private const string Mff = "a.mff";

    private static readonly Dictionary<string, byte[]> Files = new Dictionary<string, byte[]>
    {
        ["gaps.edf"] = new EdfFixture(new EdfSignal("Cz", 1, 2, 3, 4), new EdfSignal("Pz", 1, 2),
            EdfSignal.Annotations("+0||;+0.5~1|a|;", "+5||;"))
        { Kind = "EDF+D" }.Bytes(),
        ["padded.edf"] = new EdfFixture(new EdfSignal("Cz", 1, 2, 3, 4, 5, 6, 0, 0, 0, 0)).Bytes(),
        ["status.bdf"] = new EdfFixture(new EdfSignal("Cz", 1, 2, 3, 4), new EdfSignal("Status", 0, 1, 0, 2)) { Kind = "24BIT" }.Bytes(),
        ["a.vhdr"] = Encoding.UTF8.GetBytes(BrainVisionFixture.Header("DataPoints=3")),
        ["a.vmrk"] = Encoding.UTF8.GetBytes(BrainVisionFixture.Markers),
        ["a.eeg"] = BrainVisionFixture.Multiplexed,
        ["text.vhdr"] =
            Encoding.UTF8.GetBytes(BrainVisionFixture.Header("DataFormat=ASCII", "[ASCII Infos]\nSkipLines=1\nSkipColumns=1").Replace("a.eeg", "text.dat")),
        ["text.dat"] = "t Fp1 Fp2\n0 2.5 1\n1 4 2\n2 6 3\n"u8.ToArray(),
        ["raw.fif"] = FifFixture.Raw(FifFixture.Link(1, "earlier.fif")),
        ["raw.fif.gz"] = ByteWriter.Gzip(FifFixture.Raw()),
        ["a-epo.fif"] = FifFixture.Epochs(),
        ["plain.set"] = new MatFixture().File(new MatStruct { ["EEG"] = [MatFixture.Eeglab()] }),
        ["epochs.set"] = new MatFixture().File(MatFixture.Eeglab(epochs: 2)),
        ["packed.set"] = new MatFixture(Compressed: true).File(MatFixture.Eeglab()),
        ["hdf5.set"] = Mat73Fixture.Eeglab(),
        ["one.gdf"] = GdfFixture.Bytes("1.25"),
        ["two.gdf"] = GdfFixture.Bytes("2.51"),
        ["session.xdf"] = XdfFixture.Session().Bytes,
        ["boundaries.xdf"] = XdfFixture.Session().Boundary().Signal(2, 112, 9).Boundary().Signal(2, 112.9, 9).Bytes,
        ["session.tdms"] = new TdmsFixture().Session().Bytes,
        ["daqmx.tdms"] = new TdmsFixture().Segment(TdmsFixture.NewList, [1, 2, 3, 4], new TdmsFixture().Daqmx("a", 0), new TdmsFixture().Daqmx("b", 4)).Bytes,
        ["s00.dat"] = DeapFixture.Pickle(2, 0, fortran: false),
        ["s02.dat"] = DeapFixture.Pickle(3, 2, fortran: false),
        ["s05.dat"] = DeapFixture.Pickle(3, 5, fortran: true),
        ["s01.mat"] = DeapFixture.Mat(),
        ["trials.mat"] = new MatFixture().File(MatFixture.Trials()),
        ["runs.mat"] = new MatFixture().File(MatFixture.Runs()),
        ["cells.mat"] = new MatFixture().File(MatFixture.FieldTrip()),
        ["hdf5.mat"] = Mat73Fixture.File(MatFixture.Trials()),
        ["signal.npy"] = NumpyFixture.Ramp(2, 20),
        ["signal.npy.gz"] = ByteWriter.Gzip(NumpyFixture.Ramp(2, 20)),
        ["trials.npz"] = NumpyFixture.Npz(
            System.IO.Compression.CompressionLevel.NoCompression,
            ("X", NumpyFixture.Ramp(3, 2, 8)),
            ("y", NumpyFixture.Texts("a", "b", "a"))),
        ["packed.npz"] = NumpyFixture.Npz(("X", NumpyFixture.Ramp(2, 20)), ("fs", NumpyFixture.Integers(10))),
        ["narrow.cnt"] = new CntFixture(Block: 8).Bytes(),
        ["wide.cnt"] = new CntFixture(4, 0) { Events = [(1, 0, 2), (0, 0xC0, 5), (0, 0xE0, 9)] }.Bytes(),
        ["continuous.raw"] = EgiFixture.Continuous,
        ["segmented.raw"] = EgiFixture.Segmented,
        ["a-eve.fif"] =
            [.. FifFixture.Tag(100, 31, new byte[20]), .. FifFixture.Block(361, FifFixture.Tag(3561, 3, 51, 0, 4))],
        ["stages-eve.edf"] = new EdfFixture(EdfSignal.Annotations("+0||;+0~30|W|;")) { Records = 1 }.Bytes(),
    }.Concat(EgiFixture.Mff().Select(file => KeyValuePair.Create($"{Mff}/{file.Key}", file.Value))).ToDictionary();

    public static TheoryData<string> Names => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Truncation_and_changed_bytes_give_a_recording_or_a_clear_error(string name)
    {
        foreach (var (file, bytes) in Files)
        {
            Folder.Write(file, bytes);
        }

        Assert.True(Reads(Folder[name]));
        await Task.Run(() =>
        {
            for (var seed = 0; seed < Rounds; seed++)
            {
                // Some file systems flush to disk whenever a file is overwritten.
                File.Delete(Folder[name]);
                var (path, before) = (Folder.Write(name, Damage(Files[name], new Random(seed))), GC.GetAllocatedBytesForCurrentThread());
                var error = Record.Exception(() => Reads(path));
                Assert.True(error is null, $"Seed {seed}: {error}");
                Assert.True(
                    name.StartsWith(Hdf5, StringComparison.Ordinal)
                    || GC.GetAllocatedBytesForCurrentThread() - before < MostAllocatedBytes,
                    $"Seed {seed} allocates too much.");
            }
        }).WaitAsync(TimeSpan.FromMinutes(5));
    }

    /// <summary>Half of the changes fall near the start, where the header is, and many write the values that lengths go wrong with.</summary>
    private static byte[] Damage(byte[] intact, Random random)
    {
        var bytes = intact[..(random.Next(5) == 0 ? random.Next(intact.Length) : intact.Length)];
        for (var changes = bytes.Length < intact.Length ? 0 : random.Next(1, 5); changes > 0; changes--)
        {
            var at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(400, bytes.Length));
            var value = random.Next(2) == 0 ? random.GetItems<byte>([0, 1, 0x7F, 0x80, 0xFF, .. "09-e"u8], 1)[0] : (byte)(bytes[at] ^ (1 << random.Next(8)));
            bytes.AsSpan(at, Math.Min(bytes.Length - at, random.Next(4) == 0 ? random.Next(2, 9) : 1)).Fill(value);
        }

        return bytes;
    }

    private bool Reads(string path)
    {
        path = path.Contains(Mff, StringComparison.Ordinal) ? Folder[Mff] : path;
        RecordingFile.Among([path], new ReadOptions());
        try
        {
            if (Path.GetFileName(path).Contains("-eve.", StringComparison.Ordinal))
            {
                return EventFile.Read(path, RecordingFile.Read(Folder["raw.fif.gz"])) is not null;
            }

            foreach (var recording in RecordingFile.ReadAll(path, new ReadOptions { RateHz = 100 }))
            {
                Assert.InRange(recording.RateHz, Limits.LowestRateHz, Limits.HighestRateHz);
                Assert.Equal(Enumerable.Repeat(Math.Max(1, recording.Length), recording.Channels.Count), recording.Samples.Select(channel => channel.Length));
                Assert.All(recording.Breaks, sample => Assert.InRange(sample, 1, recording.Length - 1));
                Assert.All(recording.Events, item => Assert.InRange(item.OnsetSeconds * recording.RateHz, 0, recording.Length + 1));
            }

            return true;
        }
        catch (BadInputException error)
        {
            Assert.StartsWith(Folder.Path, error.Message, StringComparison.Ordinal);
            return false;
        }
    }
}
