using System.Globalization;
using System.Text;
using EegMl.Core;

namespace EegMl.AutoML.Tests;

public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // A user's formats are code, which no file or command line can hold.
    [Fact]
    public void Every_setting_has_a_key() => Assert.Equal(
        typeof(ExperimentSettings).GetProperties().Where(property => property.SetMethod is { IsPublic: true }).Select(property => property.Name).Order(),
        SettingKeys.All.Select(key => key.Property).Append(nameof(ExperimentSettings.Formats)).Order());

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Settings_survive_their_file_in_any_culture(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        var settings = new ExperimentSettings
        {
            Data = folder["a: #b.csv"],
            Target = "null",
            Test = "subject=007; session=1,2",
            Events = ["T1=left", "a, b=right"],
            WindowSeconds = 0.25,
            Time = TimeSpan.FromSeconds(90.5),
            Features = ["welch(low-hz=2, high-hz=30)+csp"],
            MemoryBytes = 3L << 29,
            Split = SplitKind.Session,
            Audit = false,
            Channels = ["Iz"],
        };

        var read = ExperimentSettings.Load(folder.Write("e.yaml", ExperimentFile.Write(settings)));

        Assert.All(SettingKeys.All, key => Assert.Equal(key.Get(settings), key.Get(read)));
    }

    [Fact]
    public void A_file_may_be_typed_loosely()
    {
        var text = "Data: sub\\m.csv\r\n\r\nWINDOW: 0,5\r\nskip_bad: yes\r\ntest: {subject: [007, 008]}\r\n"
            + "events: {T1: left}\r\nlearners: lda, svm(c=1, kernel=linear)\r\ntime: 1h 30m\r\n";

        var read = ExperimentSettings.Load(folder.Write("e.yaml", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)]));

        Assert.Equal((folder["sub/m.csv"], 0.5, true, "subject=007,008", TimeSpan.FromMinutes(90)),
            (read.Data, read.WindowSeconds, read.SkipBad, read.Test, read.Time));
        Assert.Equal(["T1=left"], read.Events);
        Assert.Equal(["lda", "svm(c=1, kernel=linear)"], read.Learners);
    }

    [Theory]
    [InlineData("data: a\nwindwo: 2", "line 2", "Did you mean window?")]
    [InlineData("window: -1", "window must be above 0", "-1")]
    [InlineData("window: 1,000", "window must be a number", "1,000")]
    [InlineData("time: soon", "time must be a time", "soon")]
    [InlineData("window: 1\nWindow: 2", "line 2", "twice")]
    [InlineData("format-version: 2\nnew-key: 1", "format version 2", "Update")]
    [InlineData("features: [a", "not valid YAML", "e.yaml")]
    [InlineData("- a", "not an experiment file", "e.yaml")]
    public void A_wrong_file_gets_one_message(string text, string first, string second)
    {
        var error = Assert.Throws<BadInputException>(() => ExperimentSettings.Load(folder.Write("e.yaml", text)));

        Assert.All([first, second], words => Assert.Contains(words, error.Message, StringComparison.Ordinal));
    }
}
