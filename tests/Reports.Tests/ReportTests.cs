using System.Diagnostics;
using System.Text.RegularExpressions;
using EegMl.Core;

namespace EegMl.Reports.Tests;

public partial class ReportTests(HostileRun run)
{
    private static readonly string[] Browsers = ["chromium", "chromium-browser", "google-chrome"];

    [Fact]
    public void It_opens_with_the_answer_and_has_each_section()
    {
        var score = Words.Percent(run.Result.Test.BalancedAccuracy);
        Assert.Contains($"simulated EEG, the winner names the right one of 4 people {score} of the time</h1>", run.Page);
        string[] sections =
        [
            "Leaderboard", "The split", "What is taken for what", "Each person", "Accuracy against decision time", "What the features see",
            "Which electrodes and rhythms matter", "Bumps", "Fusion steps", "To repeat it",
        ];
        Assert.All(sections, title => Assert.Contains($"<h2>{title}</h2>", run.Page));
        Assert.All(run.Result.Data.Recordings, recording => Assert.Contains(recording.Hash, run.Page));
        Assert.DoesNotMatch(@"\d,\d+ ?%", run.Page);
    }

    [Fact]
    public void Verification_has_its_curve_and_its_thresholds()
    {
        var page = File.ReadAllText(Report.Write(run.Folder["verify"]));
        Assert.All(["errors of each kind</h1>", "alt=\"DET curve\"", "<th>impostors passed</th>"], part => Assert.Contains(part, page));
        Assert.All(["rests on only 4 people", "too few to measure a rate of 0.1%", "thresholds were set on"], part => Assert.Contains(part, page));
    }

    [Fact]
    public void Names_stay_text_in_the_page_and_in_its_charts()
    {
        Assert.Contains("&lt;script&gt;alert(1)&lt;/script&gt;", run.Page);
        Assert.All(["<script", "<img src=x", "\u202E", "\u0001", "://"],
            part => Assert.DoesNotContain(part, Svg.Images().Replace(run.Page, ""), StringComparison.Ordinal));
        var elements = Svg.Elements(run.Page);
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "script");
        Assert.Contains(elements, element => element.Name.LocalName == "text" && element.Value.Trim() == HostileRun.Names[0]);
    }

    [Fact]
    public void A_rotating_split_lists_each_pipeline_and_is_not_called_random()
    {
        var page = File.ReadAllText(Report.Write(run.Folder["rotating"]));
        Assert.All(["<h2>Each pipeline</h2>", "<code>moments &gt; lda</code>", "stretches of the same recordings"], part => Assert.Contains(part, page));
        Assert.All(["dealt at random", "chosen on validation data"], part => Assert.DoesNotContain(part, page));
    }

    [Fact]
    public void A_folder_without_a_run_is_refused() => Assert.All(
        [run.Folder.Path, run.Folder["nowhere"], ""],
        folder => Assert.Contains("not a run folder", Assert.Throws<BadInputException>(() => Report.Write(folder)).Message));

    [Fact]
    public async Task A_browser_draws_every_chart_and_finds_no_script()
    {
        var browser = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Browsers.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(browser is null, "There is no Chromium on the PATH.");

        // The probe takes the place of the page's policy, which would forbid it.
        const string Probe = """
            <script>onload = () => document.title =
                `${[...document.images].filter(image => image.naturalWidth > 0).length} of ${document.images.length} drawn, `
                + `${document.scripts.length} script, overflow ${document.documentElement.scrollWidth > innerWidth}`</script>
            """;
        var page = run.Folder.Write("probe.html", Policy().Replace(run.Page, _ => Probe));
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), $"--user-data-dir={run.Folder["profile"]}", "--window-size=1000,800",
            "--dump-dom", new Uri(page).AbsoluteUri,
        ];
        using var process = Process.Start(new ProcessStartInfo(browser, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        using var clock = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var killer = clock.Token.Register(() => process.Kill(entireProcessTree: true));
        var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(clock.Token), process.StandardError.ReadToEndAsync(clock.Token));
        await process.WaitForExitAsync(clock.Token);
        var charts = Svg.Images().Count(run.Page);
        Assert.Contains($"<title>{charts} of {charts} drawn, 1 script, overflow false</title>", printed[0]);
    }

    [GeneratedRegex("<meta http-equiv=\"Content-Security-Policy\"[^>]*>")]
    private static partial Regex Policy();
}
