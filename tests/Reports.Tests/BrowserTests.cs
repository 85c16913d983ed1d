using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;

namespace EegMl.Reports.Tests;

public partial class BrowserTests(HostileRun run)
{
    // The probe takes the place of the page's policy, which would forbid it.
    private const string Probe = """
        <script>onload = () => {
            const images = [...document.images], page = document.documentElement;
            const shrunk = images.filter(image => image.width > 0 && image.width < 0.8 * image.naturalWidth);
            const cramped = [...document.querySelectorAll("td .pipeline")].filter(name => name.clientWidth < 300);
            parent.postMessage(`${innerWidth} px: ${images.filter(image => image.naturalWidth > 0).length} drawn, `
                + `${shrunk.length} shrunk, ${cramped.length} cramped, ${document.scripts.length} script, `
                + `overflow ${page.scrollWidth > page.clientWidth};`, "*");
        }</script>
        """;

    private static readonly string[] Browsers = ["chromium", "chromium-browser", "google-chrome"];

    [Fact]
    public async Task Every_chart_and_pipeline_can_be_read_on_a_phone_and_on_a_desktop()
    {
        var browser = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Browsers.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(browser is null, "There is no Chromium on the PATH.");
        int[] widths = [390, 1000];

        // A browser's window cannot be as narrow as a phone, but a frame can.
        var report = WebUtility.HtmlEncode(Policy().Replace(run.Page, _ => Probe));
        var frames = widths.Select(width => $"<iframe width=\"{width}\" srcdoc=\"{report}\"></iframe>");
        var page = run.Folder.Write("probe.html", "<meta charset=utf-8><script>onmessage = message => "
            + $"document.title += message.data</script>{string.Concat(frames)}");
        var title = Title().Match(await Load(browser, page)).Value;

        var charts = Svg.Images().Count(run.Page);
        Assert.All(widths, width =>
            Assert.Contains($"{width} px: {charts} drawn, 0 shrunk, 0 cramped, 1 script, overflow false;", title));
    }

    [GeneratedRegex("<meta http-equiv=\"Content-Security-Policy\"[^>]*>")]
    private static partial Regex Policy();

    [GeneratedRegex("<title>.*?</title>")]
    private static partial Regex Title();

    private async Task<string> Load(string browser, string page)
    {
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--hide-scrollbars", "--virtual-time-budget=5000",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            $"--user-data-dir={run.Folder["profile"]}", "--dump-dom", new Uri(page).AbsoluteUri,
        ];
        var start =
            new ProcessStartInfo(browser, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start);
        using var clock = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var killer = clock.Token.Register(() => process.Kill(entireProcessTree: true));
        var printed = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(clock.Token), process.StandardError.ReadToEndAsync(clock.Token));
        await process.WaitForExitAsync(clock.Token);
        return printed[0];
    }
}
