using EegMl.Core;

namespace EegMl.Signals.Tests;

public sealed class CustomFormatTests : FormatTest
{
    private static readonly ReadOptions Options = new() { Formats = [new ByteFormat()] };

    [Fact]
    public void Its_files_are_found_in_a_folder_packed_or_not()
    {
        Folder.Write("a/1.bytes", "BY\u0001\u0002");
        Folder.Write("b/1.bytes.gz", ByteWriter.Gzip("BY\u0003"u8.ToArray()));
        var data = Dataset.Open(Folder.Path, Options);
        Assert.Equal([[1f, 2], [3f]], data.Entries.Select(entry => data.Read(entry).Samples[0]));
        Assert.Throws<BadInputException>(() => Dataset.Open(Folder.Path));
    }

    [Fact]
    public void It_outranks_the_extension_of_a_built_in_format() =>
        Near([1], Read("a.edf", "BY\u0001"u8.ToArray(), Options).Samples[0]);

    [Fact]
    public void Its_complaint_is_reported_with_the_file() => Assert.StartsWith(
        $"{Folder["a.bytes"]} is damaged: no samples follow",
        Assert.Throws<BadInputException>(() => Read("a.bytes", "BY"u8.ToArray(), Options)).Message,
        StringComparison.Ordinal);

    /// <summary>"BY", and a byte for each sample of Cz.</summary>
    private sealed class ByteFormat : IRecordingFormat
    {
        public bool Recognizes(string path, ReadOnlySpan<byte> head) => head.StartsWith("BY"u8);

        public Recording Read(string path, Stream content, ReadOptions options)
        {
            var bytes = new byte[content.Length];
            content.ReadExactly(bytes);
            return bytes.Length == 2 ? throw new InvalidDataException("no samples follow.") : new Recording
            {
                Path = path,
                RateHz = 100,
                Channels = [Electrodes.Identify("Cz")],
                Samples = [[.. bytes[2..].Select(value => (float)value)]],
            };
        }
    }
}
