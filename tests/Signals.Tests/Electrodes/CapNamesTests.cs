namespace EegMl.Signals.Tests;

public sealed class CapNamesTests
{
    private static readonly string[] BioSemi =
        [.. "ABCDEFGH".SelectMany(letter => Enumerable.Range(1, 32).Select(number => $"{letter}{number}"))];

    [Fact]
    public void All_of_a_lettered_cap_is_EEG_without_a_position() => Assert.All(
        Name(BioSemi), channel =>
            Assert.Equal((ChannelType.Eeg, null), (channel.Type, Electrodes.Position(channel.Name))));

    [Fact]
    public void The_midline_of_an_equidistant_cap_is_EEG_but_an_accelerometer_is_not()
    {
        Assert.All(Name("Z1", "1Z", "L1", "1R"), channel => Assert.Equal(ChannelType.Eeg, channel.Type));
        Assert.Equal(ChannelType.Other, Name("Cz", "X1", "Y1", "Z1")[3].Type);
    }

    [Theory]
    [InlineData("C3 C4 E1 E2 M1 M2")]
    [InlineData("C3 F1 F2 F9 F10 F11 F12")]
    [InlineData("C3 Cz C7 C8 C9")]
    public void Other_caps_keep_their_sites(string labels) =>
        Assert.Equal(labels.Split(' '), Name(labels.Split(' ')).Select(channel => channel.Name));

    [Fact]
    public void A_model_that_names_a_lettered_electrode_by_its_label_still_gets_it()
    {
        float[][] samples = [.. BioSemi.Select((_, i) => new float[] { i })];
        var recording = new Recording { Path = "a.bdf", RateHz = 1, Channels = Name(BioSemi), Samples = samples };
        var picked = new Montage(["C3"], 1).Pick(recording);
        Assert.Equal(("C3", 66), (picked.Channels[0].Name, picked.Samples[0][0]));
        Assert.Contains("not the 10-05 sites", Assert.Single(picked.Warnings), StringComparison.Ordinal);
    }

    private static IReadOnlyList<Channel> Name(params string[] labels) =>
        Electrodes.InContext([.. labels.Select(Electrodes.Identify)]);
}
