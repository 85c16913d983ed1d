using System.Globalization;
using System.Text;
using EegMl.Core;

namespace EegMl.Signals.Tests;

public sealed class RecordingFileTests : FormatTest
{
    private static readonly byte[] Edf =
        new EdfFixture(new EdfSignal("Cz", 1, 2, 3, 4) { Unit = "MICROV", Limits = "-0.5 0.5 -1 1" }) { Seconds = "0.5" }.Bytes();

    [Theory]
    [InlineData("a.rec")]
    [InlineData("a.set")]
    [InlineData("A.BDF")]
    public void Content_outranks_the_extension(string name)
    {
        Near([0.5, 1, 1.5, 2], Read(name, Edf).Samples[0]);
        Assert.True(RecordingFile.LooksLikeRecording(Folder[name]));
    }

    [Theory]
    [InlineData("a.edf", "", "is empty")]
    [InlineData("a.edf", "version https://git-lfs.github.com/spec/v1", "git lfs pull")]
    [InlineData("a.set", "../.git/annex/objects/Xk/MD5E-s1--0.set", "datalad get")]
    [InlineData("a.fif", "\n<!DOCTYPE html><html>", "web page")]
    [InlineData("a.edf", "PK\u0003\u0004", "ZIP")]
    [InlineData("a.fdt", "1234", "only a part")]
    [InlineData("a.avg", "Version 3.0", "not in a format")]
    public void What_is_not_a_recording_is_named(string name, string content, string words) => Refuses(name, Encoding.ASCII.GetBytes(content), words);

    [Fact]
    public void A_missing_file_is_named() =>
        Assert.StartsWith($"{Folder["a.edf"]} does not exist", Assert.Throws<BadInputException>(() => RecordingFile.Read(Folder["a.edf"]))
            .Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("broken.edf", true)]
    [InlineData("broken.fif", true)]
    [InlineData("._broken.edf", false)]
    [InlineData("README", false)]
    public void A_scan_lists_damaged_recordings_but_not_other_files(string name, bool listed) =>
        Assert.Equal(listed, RecordingFile.LooksLikeRecording(Folder.Write(name, "nonsense")));

    [Theory]
    [InlineData(252, "9999", "9,999 channels, and the limit is 4,096")]
    [InlineData(472, "2e9     ", "samples in a channel, and the limit is")]
    [InlineData(472, "99999999", "truncated")]
    [InlineData(244, "1e-20   ", "sampling rate")]
    public void A_header_that_claims_too_much_is_refused(int offset, string claim, string words) =>
        Refuses("a.edf", [.. Edf[..offset], .. Encoding.ASCII.GetBytes(claim), .. Edf[(offset + claim.Length)..]], words);

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_culture_changes_nothing(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        var recording = Read("a.edf", Edf);
        Assert.Equal((4, 0), (recording.RateHz, recording.Warnings.Count));
        Near([0.5, 1, 1.5, 2], recording.Samples[0]);
        Folder.Write("a.eeg", BrainVisionFixture.Multiplexed);
        Near([1, 2, 3], RecordingFile.Read(Folder.Write("a.vhdr", BrainVisionFixture.Header(format: "[binary infos]\nbinaryformat=int_16"))).Samples[0]);
    }

    [Theory]
    [InlineData("a.cnt", "RIFF....CNT LIST", null, "ANT Neuro")]
    [InlineData("a.eeg", "EEG-1100C V01.00 ", null, "Nihon Kohden")]
    [InlineData("a.cdt", "samples", null, "Curry")]
    [InlineData("a.dat", "samples", "a.dap", "Curry")]
    [InlineData("a.dat", "samples", "a.lay", "Persyst")]
    [InlineData("a.data", "samples", "a.head", "Nicolet")]
    public void A_vendor_s_format_is_named_with_the_way_out(string name, string content, string header, string vendor)
    {
        Folder.Write(header ?? "notes", "text");
        Refuses(name, Encoding.ASCII.GetBytes(content), vendor);
        var data = Dataset.Open(Folder.Path);
        var message = Assert.Throws<BadInputException>(() => data.Read(data.Entries[0])).Message;
        Assert.Contains("Export it as", message, StringComparison.Ordinal);
        Assert.Contains(vendor, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Augen \u00F6ffnen", true)]
    [InlineData("Augen \u00C3\u00B6ffnen", false)]
    [InlineData("50 \u00B5V", false)]
    public void Text_that_is_not_Unicode_gets_a_warning(string storedBytes, bool isDoubtful)
    {
        var file = new EdfFixture(
            new EdfSignal("Cz", 1, 2), EdfSignal.Annotations($"+0||;+0|{storedBytes}|;", "+1||;"));
        Folder.Write("a.eeg", BrainVisionFixture.Multiplexed);
        Folder.Write("a.vmrk", Encoding.Latin1.GetBytes($"[Marker Infos]\nMk1=Comment,{storedBytes},1,1,0\n"));
        Recording[] both =
            [Read("a.edf", file.Bytes()), RecordingFile.Read(Folder.Write("a.vhdr", BrainVisionFixture.Header()))];
        Assert.All(both, recording => Assert.Equal(
            isDoubtful, recording.Warnings.Any(
                warning => warning.Contains("as in \"öffnen\"", StringComparison.Ordinal))));
    }
}
