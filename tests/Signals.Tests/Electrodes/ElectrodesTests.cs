using System.Numerics;

namespace EegMl.Signals.Tests;

public class ElectrodesTests
{
    [Theory]
    [InlineData("Fc5.", "FC5")]
    [InlineData("Iz..", "Iz")]
    [InlineData("EEG FP1-REF", "Fp1")]
    [InlineData("EEG T3-LE", "T7")]
    [InlineData("T6", "P8")]
    [InlineData("C3-A2", "C3")]
    [InlineData("C4:M1", "C4")]
    [InlineData("EEG Fpz-Cz", "Fpz-Cz")]
    [InlineData("EEG.AF3", "AF3")]
    [InlineData("eeg:C3", "C3")]
    [InlineData("RAW_TP9", "TP9")]
    [InlineData("TP9 (left ear)", "TP9")]
    [InlineData("Fp1_uV", "Fp1")]
    [InlineData("fcc3H", "FCC3h")]
    [InlineData("ch3", "ch3")]
    [InlineData("Seventh Chan", "Seventh Chan")]
    [InlineData("EEG 001", "EEG 001")]
    [InlineData("EXG Channel 0", "EXG Channel 0")]
    public void Eeg_labels_are_normalised_in_any_culture(string label, string name) =>
        Assert.Equal(new Channel(name, label, ChannelType.Eeg), Made.InCulture("tr-TR", () => Electrodes.Identify(label)));

    [Theory]
    [InlineData(ChannelType.Ecg, "ECG|EEG EKG1-REF|ecg2")]
    [InlineData(ChannelType.Eog, "VEOG|EOG horizontal|EEG LOC-REF|eog:L|ROC-A1")]
    [InlineData(ChannelType.Emg, "EMG submental|Chin1-Chin2")]
    [InlineData(ChannelType.Trigger, "Status|STI 014|TRIG|Marker0")]
    [InlineData(ChannelType.Reference, "A1-A2|EEG A2-A1|M1|EEG A1-REF|REF")]
    [InlineData(ChannelType.Other, "Right AUX|AUX1|Accelerometer_X|AccX|EEG.Counter|GYROX|CQ.AF3|Alpha_TP9|POW.AF3.Theta|EXG1|SpO2|KEYB")]
    [InlineData(ChannelType.Other, "-|.|--|POL $A1")]
    public void Other_channels_are_not_taken_for_eeg(ChannelType type, string labels) =>
        Assert.All(labels.Split('|'), label => Assert.Equal(type, Electrodes.Identify(label).Type));

    [Fact]
    public void A_stated_type_counts_unless_it_is_a_converters_default()
    {
        Assert.Equal(ChannelType.Eog, Electrodes.Identify("Fp1", ChannelType.Eog).Type);
        Assert.Equal(ChannelType.Ecg, Electrodes.Identify("ECG", ChannelType.Eeg).Type);
    }

    [Fact]
    public void A1_is_an_ear_except_on_a_numbered_cap()
    {
        Assert.All(Electrodes.InContext(Made.Noise("A1 A2 A3 A12").Channels), channel => Assert.Equal(ChannelType.Eeg, channel.Type));
        Assert.Equal(ChannelType.Reference, Electrodes.InContext(Made.Noise("A1 A2 C3").Channels)[0].Type);
    }

    [Theory]
    [InlineData("sphere", 70, 3, 8)]
    [InlineData("head", 330, 4, 9)]
    public void Positions_agree_with_the_montages_of_mne(string montage, int sites, double meanDegrees, double mostDegrees)
    {
        var degrees = MontageReference.Sites(montage)
            .Select(site => double.RadiansToDegrees(
                2 * Math.Asin(Vector3.Distance(site.Value, Electrodes.Position(site.Key) ?? throw new KeyNotFoundException(site.Key)) / 2))).ToList();
        TestContext.Current.TestOutputHelper.WriteLine($"{degrees.Count} sites: mean {degrees.Average():0.0}, most {degrees.Max():0.0} degrees");
        Assert.InRange(degrees.Count, sites, 400);
        Assert.InRange(degrees.Average(), 0, meanDegrees);
        Assert.InRange(degrees.Max(), 0, mostDegrees);
    }

    [Fact]
    public void Positions_lie_on_the_unit_sphere()
    {
        Assert.All(TenFive.Sites.Values, site => Assert.Equal(1, site.Position.Length(), 1e-5));
        Assert.Null(Electrodes.Position("ch3"));
    }

    [Fact]
    public void Presets_mix_with_names()
    {
        Assert.Equal(["Fpz", "T9", "T10", "Iz", "T7", "Cz"], ElectrodePresets.Resolve(["EEGlass 4", "t3, cz", "T9"]));
        Assert.All(ElectrodePresets.All.Values.SelectMany(names => names), name => Assert.Equal(name, TenFive.Sites[name].Name));
    }
}
