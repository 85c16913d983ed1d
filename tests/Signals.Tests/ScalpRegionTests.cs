namespace EegMl.Signals.Tests;

public class ScalpRegionTests
{
    [Theory]
    [InlineData("frontal", "Fp1 AFz F8 FFC3h Nz Fp1-F7")]
    [InlineData("central", "FC5 Cz CP4")]
    [InlineData("temporal", "FT7 T9 TP10")]
    [InlineData("parietal", "P7 Pz")]
    [InlineData("occipital", "PO3 O2 Iz")]
    [InlineData(null, "ch1 A7")]
    public void An_electrode_lies_in_the_region_of_its_letters(string region, string channels) =>
        Assert.All(channels.Split(' '), channel => Assert.Equal(region, ScalpRegions.Of(channel)));

    [Fact]
    public void The_electrodes_by_the_eyes_are_the_front_of_the_outer_ring() => Assert.Equal(
        "Fp1 Fpz AF7 F7 F8 F10".Split(' '),
        "Fp1 Fpz AF7 AF3 AFz F7 F5 Fz F8 F10 FT7 T9 ch1".Split(' ').Where(ScalpRegions.IsByTheEyes));
}
