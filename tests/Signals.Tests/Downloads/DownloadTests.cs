using EegMl.Core;

namespace EegMl.Signals.Tests;

public sealed class DownloadTests : IDisposable
{
    private const string Name = "S001/S001R01.edf";

    private static readonly byte[] Content = [.. Enumerable.Range(0, 1000).Select(i => (byte)i)];

    private readonly TempFolder folder = new();
    private readonly LoopbackServer server = new(new() { [Name] = Content });

    [Theory]
    [InlineData("", 0)]
    [InlineData("busy busy", 0, 0, 0)]
    [InlineData("cut cut", 0, 500, 750)]
    [InlineData("cut no-ranges", 0, 500)]
    [InlineData("cut corrupt", 0, 500, 0)]
    public void Faults_are_retried_from_where_they_struck(string faults, params int[] starts)
    {
        Array.ForEach(faults.Split(' '), server.Faults.Enqueue);
        Assert.Equal(1, Download());
        Assert.Equal(starts, server.Requests.Where(request => request.Name == Name).Select(request => request.From));
        Assert.Equal(Content, File.ReadAllBytes(folder[Name]));
        Assert.Single(Directory.GetFiles(folder["S001"]));
    }

    [Theory]
    [InlineData(300)]
    [InlineData(1000)]
    public void A_later_run_resumes_and_the_next_asks_nothing(int have)
    {
        folder.Write(Name + AtomicFile.PartialSuffix, Content[..have]);
        Assert.Equal((1, 0), (Download(), Download()));
        Assert.Equal([("SHA256SUMS.txt", 0), (Name, have)], server.Requests);
    }

    [Fact]
    public void A_damaged_copy_in_the_cache_is_replaced()
    {
        Download();
        folder.Write(Name, Content[1..]);
        Assert.Equal(1, Download());
        Assert.Equal(Content, File.ReadAllBytes(folder[Name]));
    }

    [Theory]
    [InlineData("corrupt", 30, "checksum")]
    [InlineData("silent", 0.05, "does not answer")]
    public void A_file_that_never_arrives_whole_is_not_kept(string fault, double patienceSeconds, string cause)
    {
        Enumerable.Repeat(fault, 5).ToList().ForEach(server.Faults.Enqueue);
        using var mirror = new Mirror(server.Root, folder.Path) { FirstPause = TimeSpan.Zero, Patience = TimeSpan.FromSeconds(patienceSeconds) };
        Made.Said([Assert.Throws<IOException>(() => mirror.Fetch(Name, new string('0', 64))).Message], Name, "5 attempts", cause);
        Assert.Empty(Directory.GetFiles(folder["S001"]));
    }

    [Fact]
    public void What_the_server_lacks_is_refused_at_once()
    {
        Made.Refused(() => Download(run: 2), "does not list S001/S001R02.edf");
        Made.Refused(() => Download(under: "elsewhere/"), "404", "--base-url");
        Assert.Equal(2, server.Requests.Count);
    }

    [Theory]
    [InlineData("Retry-After: 120\r\n")]
    [InlineData("Date: Wed, 01 Jan 2020 10:00:00 GMT\r\nRetry-After: Wed, 01 Jan 2020 10:02:00 GMT\r\n")]
    public void A_busy_server_is_left_alone_for_as_long_as_it_asks(string headers)
    {
        server.Headers = headers;
        server.Faults.Enqueue("busy");
        var pauses = new List<TimeSpan>();
        var said = new List<string>();
        using var mirror = new Mirror(server.Root, folder.Path) { Wait = pauses.Add, Retrying = said.Add };

        mirror.Fetch(Name, sha256: null);

        Assert.Equal([TimeSpan.FromMinutes(2)], pauses);
        Made.Said(said, "in 120 s, as the server asks");
    }

    [Fact]
    public void A_pause_of_hours_ends_the_download_and_is_named()
    {
        server.Headers = "Retry-After: 7200\r\n";
        server.Faults.Enqueue("busy");

        Made.Said([Assert.Throws<IOException>(() => Download()).Message], "120 minutes");
        Assert.Single(server.Requests, request => request.Name == Name);
    }

    [Fact]
    public void Requests_say_which_program_makes_them()
    {
        Download();

        Assert.Contains(server.HeadersReceived, line => line.StartsWith("User-Agent: eegml/", StringComparison.Ordinal));
    }

    public void Dispose()
    {
        server.Dispose();
        folder.Dispose();
    }

    private int Download(int run = 1, string under = "")
    {
        using var mirror = new Mirror(new Uri(server.Root, under), folder.Path) { FirstPause = TimeSpan.Zero };
        return EegmmidbDownload.Run(mirror, [1], [run], _ => { });
    }
}
