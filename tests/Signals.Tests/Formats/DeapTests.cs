using System.Text;
using EegMl.Core;

namespace EegMl.Signals.Tests;

public sealed class DeapTests : FormatTest
{
    [Theory]
    [InlineData(2, 0, false)]
    [InlineData(2, 2, false)]
    [InlineData(2, 2, true)]
    [InlineData(3, 2, false)]
    [InlineData(3, 4, true)]
    [InlineData(3, 5, false)]
    [InlineData(3, 5, true)]
    public void Pickles_of_every_protocol_and_order_give_the_trials(int python, int protocol, bool fortran) =>
        IsTheFixture(Folder.Write("first.dat", DeapFixture.Pickle(python, protocol, fortran)));

    [Fact]
    public void A_MAT_file_gives_the_same() => IsTheFixture(Folder.Write("s01.mat", DeapFixture.Mat()));

    [Fact]
    public void A_pickle_that_asks_for_anything_but_arrays_is_refused() =>
        Refuses("s01.dat", Encoding.ASCII.GetBytes("(dp0\nS'data'\ncbuiltins\nprint\n(S'hello'\ntRs."), "asks for builtins.print");

    [Fact]
    public void Other_dat_files_are_not_listed() => Assert.False(RecordingFile.LooksLikeRecording(Folder.Write("calibration.dat", "1 2 3")));

    private static void IsTheFixture(string path)
    {
        Assert.True(Deap.Holds(path));
        var trials = RecordingFile.ReadAll(path);
        Assert.Equal([128, 128], trials.Select(trial => trial.RateHz));
        Assert.Equal(32, trials[1].Channels.Count(channel => channel.Type == ChannelType.Eeg));
        Assert.Equal("O2", trials[1].Channels[31].Name);
        Near([10, 11, 12, 1310, 1311, 1312], [.. trials[0].Samples[1], .. trials[1].Samples[31]]);
        Assert.Equal([new DeapRating(1, 2), new DeapRating(5, 6)], Deap.Ratings(path));
        Assert.Contains("2 separate trials", Assert.Throws<BadInputException>(() => RecordingFile.Read(path)).Message, StringComparison.Ordinal);
    }
}
