using System.Globalization;

namespace EegMl.Signals.Tests;

public sealed class RecordingDateTests : FormatTest
{
    [Theory]
    [InlineData("24.04.89 16.13.00", "", "1989-04-24 16:13:00")]
    [InlineData("02.03.21 25.61.00", "", "2021-03-02")]
    [InlineData("02.03.yy 10.00.00", "Startdate 02-MAR-2090 X X X", "2090-03-02 10:00:00")]
    [InlineData("01.01.85 22.00.00", "Startdate X X X X", null)]
    [InlineData("01.01.00 00.00.00", "", null)]
    [InlineData("05.06.85 10.00.00", "Startdate 05-JUN-1920 X X X", null)]
    [InlineData("99.99.yy 10.00.00", "", null)]
    public void An_EDF_date_is_kept_unless_it_is_a_placeholder(string start, string identification, string expected)
    {
        var file = new EdfFixture(new EdfSignal("Cz", 1, 2)) { Start = start, Identification = identification };
        var date = RecordingSummary.Of(Read("a.edf", file.Bytes())).RecordedAt;
        Assert.Equal(expected is null ? null : DateTime.Parse(expected, CultureInfo.InvariantCulture), date);
    }

    [Fact]
    public void An_XDF_file_has_its_date_in_its_first_chunk()
    {
        const string Header = "<info><datetime>2021-03-02T10:00:00+0100</datetime></info>";
        var chunk = new ByteWriter().Put<byte>(1, (byte)(Header.Length + 2), 1, 0).Text(Header).Bytes;
        Assert.Equal(
            new DateTime(2021, 3, 2, 10, 0, 0), Read("a.xdf", XdfFixture.Session().Raw(chunk).Bytes).RecordedAt);
    }

    [Theory]
    [InlineData("brainvision/mne-python/test.vhdr", "2013-11-13 16:14:03")]
    [InlineData("fif/HyPyP/preproc_S1.fif", "2015-07-13 17:07:33")]
    [InlineData("gdf/biosig/sample.gdf", "2007-03-02 12:07:59")]
    [InlineData("tdms/npTDMS/raw1.tdms", "2016-12-15 22:35:21")]
    public void A_sample_has_its_date(string name, string expected) => Assert.Equal(
        expected,
        RecordingFile.Read(TestPaths.RealData($"formats/{name}"))
            .RecordedAt?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));
}
