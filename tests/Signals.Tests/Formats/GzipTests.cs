using System.Text;

namespace EegMl.Signals.Tests;

public sealed class GzipTests : FormatTest
{
    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["a.edf"] = new EdfFixture(new EdfSignal("Cz", 1, 2, 3, 4)).Bytes(),
        ["a.gdf"] = GdfFixture.Bytes("2.51"),
        ["a.set"] = new MatFixture(Compressed: true).File(MatFixture.Eeglab()),
        ["a.mat"] = Mat73Fixture.File(MatFixture.Trials()),
        ["a.npy"] = NumpyFixture.Ramp(2, 50),
        ["a.cnt"] = new CntFixture().Bytes(),
        ["a.raw"] = EgiFixture.Continuous,
        ["a.tdms"] = new TdmsFixture().Session().Bytes,
        ["a.csv"] = Encoding.UTF8.GetBytes(
            "C3,C4\n" + string.Concat(Enumerable.Range(1, 200).Select(i => $"{i % 17},{i % 13}\n"))),
    };

    public static TheoryData<string> Names => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_gzipped_file_is_listed_and_reads_as_the_plain_one(string name)
    {
        var options = new ReadOptions { RateHz = 100 };
        Folder.Write($"packed/{name}.gz", ByteWriter.Gzip(Files[name]));
        var data = Dataset.Open(Folder["packed"], options);
        Assert.Equal(Read(name, Files[name], options).Samples, data.Read(Assert.Single(data.Entries)).Samples);
    }

    [Fact]
    public void A_table_that_packs_tightly_is_judged_by_its_unpacked_rows()
    {
        var preamble = string.Concat(Enumerable.Repeat("# The same note on every line.\n", 100));
        var packed = ByteWriter.Gzip([.. Encoding.UTF8.GetBytes(preamble), .. Files["a.csv"]]);
        Assert.Equal(200, Read("a.csv.gz", packed, new ReadOptions { RateHz = 100 }).Length);
    }

    [Fact]
    public void A_file_that_a_browser_unpacked_is_read_under_its_old_name() =>
        Assert.Equal(4, Read("a.edf.gz", Files["a.edf"]).Length);

    [Fact]
    public void Text_that_was_cut_short_is_refused() =>
        Refuses("a.csv.gz", ByteWriter.Gzip(Files["a.csv"])[..^20], "truncated");

    [Fact]
    public void A_file_that_unpacks_to_too_much_is_refused_without_being_held()
    {
        // Members of a gzip file may simply follow one another.
        var member = ByteWriter.Gzip(new byte[1 << 24]);
        var bytes = Enumerable.Repeat(member, 120).Prepend(ByteWriter.Gzip(Files["a.edf"])).SelectMany(part => part)
            .ToArray();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refuses("a.edf.gz", bytes, "bytes once decompressed, and the limit is");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    }

    [Fact]
    public void An_archive_of_many_files_is_named() =>
        Refuses("a.tar.gz", ByteWriter.Gzip(
            new ByteWriter().Fields(257, '\0', "a.edf").Fields(255, '\0', "ustar").Bytes), "tar archive");
}
