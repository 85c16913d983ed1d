namespace EegMl.Core.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_makes_folders_replaces_the_file_and_writes_no_byte_order_mark()
    {
        AtomicFile.WriteText(folder["a/b/c.txt"], "the old and longer text");
        AtomicFile.WriteText(folder["a/b/c.txt"], "µV");
        Assert.Equal("µV"u8.ToArray(), File.ReadAllBytes(Assert.Single(Directory.GetFiles(folder["a/b"]))));
    }

    [Fact]
    public void A_failure_keeps_the_old_content_and_leaves_nothing_behind()
    {
        var path = folder.Write("c.txt", "old");
        var error = Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            throw new IOException("The disk is full.");
        }));
        Assert.Equal($"{path} could not be written: The disk is full.", error.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void A_folder_in_the_way_is_reported_under_the_name_that_the_user_gave()
    {
        Directory.CreateDirectory(folder["taken"]);
        var message = Assert.Throws<IOException>(() => AtomicFile.WriteText(folder["taken"], "x")).Message;
        Assert.StartsWith(folder["taken"], message);
        Assert.DoesNotContain(AtomicFile.PartialSuffix, message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void A_private_file_is_for_its_owner_only()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no Unix file modes.");
            return;
        }

        AtomicFile.Write(folder.Write("gallery", "open to all"), stream => stream.WriteByte(1), ownerOnly: true);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(folder["gallery"]));
    }

    [Fact]
    public void A_link_stays_and_the_file_behind_it_is_written()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        var target = folder.Write("store/gallery", "old");
        File.CreateSymbolicLink(folder["link"], "store/gallery");

        AtomicFile.WriteText(folder["link"], "new");

        Assert.Equal(("new", "store/gallery"), (File.ReadAllText(target), new FileInfo(folder["link"]).LinkTarget));
    }
}
