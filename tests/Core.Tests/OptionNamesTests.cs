namespace EegMl.Core.Tests;

public class OptionNamesTests
{
    [Theory]
    [InlineData("Try a shorter --window or --gap.", "Try a shorter 'WindowSeconds' or 'GapSeconds'.")]
    [InlineData("--test session=3 leaves no windows of /data/a.csv.", "'Test' session=3 leaves no windows of /data/a.csv.")]
    [InlineData("/data/a b.edf states no rate. Give it with --rate.", "/data/a b.edf states no rate. Give it with 'RateHz'.")]
    [InlineData("--events: no recording has 'T9' (see --skip-bad)", "'Events': no recording has 'T9' (see 'SkipBad')")]
    [InlineData("The file's unit is odd, so give --unit. It's 'V'.", "The file's unit is odd, so give 'Unit'. It's 'V'.")]
    public void A_flag_becomes_its_property(string written, string read) =>
        Assert.Equal(read, OptionNames.ForCSharp(written));

    [Theory]
    [InlineData("/data/--test/S01--window.edf does not exist.")]
    [InlineData("--test.edf does not exist.")]
    [InlineData("/data/old --test set/a.edf does not exist.")]
    [InlineData("/data/my old --test --gap set of mine/a.edf does not exist.")]
    [InlineData(@"C:\EEG\run --seed 2.edf does not exist.")]
    [InlineData("There is no column '--target'.")]
    [InlineData("The label \"rest --time out\" is unknown.")]
    [InlineData("Go on with: eegml run STUDY.yaml --resume --out /runs/a")]
    [InlineData("The label --odd is unknown.")]
    public void Paths_quoted_text_and_commands_stay_as_they_are(string message) =>
        Assert.Equal(message, OptionNames.ForCSharp(message));
}
