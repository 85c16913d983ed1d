using System.IO.Compression;
using EegMl.Core;
using static EegMl.Signals.Tests.NumpyFixture;

namespace EegMl.Signals.Tests;

public sealed class NumpyTests : FormatTest
{
    private static readonly ReadOptions At100Hz = new() { RateHz = 100 };

    [Theory]
    [InlineData("<f8")]
    [InlineData(">f4")]
    [InlineData("<f2")]
    [InlineData(">i2")]
    [InlineData("|u1")]
    public void Every_type_of_number_is_read(string type)
    {
        var data = new ByteWriter(bigEndian: type[0] == '>');
        for (var i = 1; i <= 16; i++)
        {
            _ = type[1..] switch
            {
                "f8" => data.Put((double)i),
                "f4" => data.Put((float)i),
                "f2" => data.Put((Half)i),
                "i2" => data.Put((short)i),
                _ => data.Put((byte)i),
            };
        }

        Near([9, 10, 11, 12, 13, 14, 15, 16], Read("a.npy", Npy(type, [2, 8], data.Bytes), At100Hz).Samples[1]);
    }

    [Fact]
    public void An_array_in_Fortran_order_has_its_first_index_change_fastest()
    {
        var bytes = Npy("|u1", [2, 8], [.. Enumerable.Range(0, 16).Select(i => (byte)i)], fortran: true);
        Near([1, 3, 5, 7, 9, 11, 13, 15], Read("a.npy", bytes, At100Hz).Samples[1]);
    }

    [Theory]
    [InlineData("X_train.npy", "y_train.npy", null)]
    [InlineData("s1.npy", "s1_labels.npy", null)]
    [InlineData("s1.npy", "answers.npy", "answers.npy")]
    public void Labels_come_from_a_file_beside_the_signal(string signal, string labels, string option)
    {
        Folder.Write(labels, Texts("left", "right", "left"));
        var recording = Read(signal, Ramp(3, 2, 50), At100Hz with { Labels = option });
        HasEvents(recording, (0, 0.5, "left"), (0.5, 0.5, "right"), (1, 0.5, "left"));
    }

    [Fact]
    public void Pickled_objects_are_named_and_never_loaded() =>
        Refuses("a.npy", Npy("|O", [2, 50], [0x80, 2]), "pickled");

    [Fact]
    public void An_array_that_claims_more_than_its_file_holds_is_refused() => Assert.Contains(
        "too small",
        Assert.Throws<BadInputException>(() => Read("a.npy", Npy("<f8", [64, 1 << 24], []), At100Hz)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void An_archive_that_would_unpack_to_too_much_is_refused_by_its_directory()
    {
        var bytes = Npz(("X", Ramp(2, 50)));
        BitConverter.GetBytes(3_000_000_000).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\x01\x02"u8) + 24);
        Refuses("a.npz", bytes, "bytes once decompressed, and the limit is");
    }

    [Fact]
    public void A_changed_value_in_an_archive_is_found_by_its_checksum()
    {
        var bytes = Npz(CompressionLevel.NoCompression, ("X", Ramp(2, 50)), ("fs", Integers(100)));
        bytes[200] ^= 1;
        Refuses("a.npz", bytes, "checksum");
    }

    [Fact]
    public void A_folder_lists_arrays_of_signal_only_where_it_has_no_other_recordings()
    {
        Folder.Write("X.npy", Ramp(20, 2, 50));
        Folder.Write("y.npy", Integers(new long[20]));
        Assert.Equal([Folder["X.npy"]], Dataset.Open(Folder.Path).Entries.Select(entry => entry.Path));
        Folder.Write("a.edf", new EdfFixture(new EdfSignal("Cz", 1, 2)).Bytes());
        Assert.Equal([Folder["a.edf"]], Dataset.Open(Folder.Path).Entries.Select(entry => entry.Path));
    }
}
