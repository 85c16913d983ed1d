using EegMl.Core;
using EegMl.Signals;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

public class PreprocessingTests
{
    internal static Preprocessing Parse(string options) => StageText.Parse($"filter({options})", [new Preprocessing()], "filter").Stage;

    internal static Recording RecordingOf(WindowShape shape, float[] samples) => new()
    {
        Path = "simulated",
        RateHz = shape.RateHz,
        Channels = [.. shape.Channels.Select(name => new Channel(name, name, ChannelType.Eeg))],
        Samples = [.. samples.Chunk(shape.Samples)],
    };

    [Theory]
    [InlineData("")]
    [InlineData("low-hz=none")]
    [InlineData("low-hz=none, high-hz=40")]
    [InlineData("low-hz=4, high-hz=40, design=butterworth, reference=average")]
    [InlineData("notch-hz=50, z-score=true")]
    [InlineData("remove-hum=true")]
    public void A_window_of_the_filtered_recording_equals_the_kernel_and_the_graph_on_the_window_with_margins(string options)
    {
        const int Window = 301;
        var whole = Shape(3, samples: 6000);
        var recording = RecordingOf(whole, [.. Rows(whole, 1).Data.Select(sample => sample + 20_000)]) with { Breaks = [5000, 5400] };
        var preprocessor = Parse(options).Prepare(whole.Channels, whole.RateHz);
        var filtered = preprocessor.Apply(recording);
        int[] starts = [0, 1400, 3000, 5000 - Window, 5050, 6000 - Window];
        var wide = whole with { Samples = Window + (2 * preprocessor.Margin) };
        var (raw, expected) = (new Matrix(starts.Length, wide.Size), new Matrix(starts.Length, 3 * Window));
        foreach (var (row, start) in starts.Index())
        {
            Windowing.CopyWithMargin(recording, start, Window, preprocessor.Margin, raw.Row(row));
            Windowing.CopyWithMargin(filtered, start, Window, 0, expected.Row(row));
            preprocessor.Finish(expected.Row(row));
        }

        AssertClose(expected.Data, preprocessor.Apply(WindowSet.Of(wide, raw)).ToMatrix().Data, 2e-4, "kernel");
        AssertClose(expected.Data, RunGraph(WindowSet.Of(wide, raw), signal => preprocessor.Write(signal, Window), 3 * Window).Data, 2e-4, "graph");
    }

    [Theory]
    [InlineData("")]
    [InlineData("design=butterworth, z-score=true")]
    public void A_flat_channel_becomes_exactly_zero_and_missing_signal_stays_in_its_stretch(string options)
    {
        var shape = Shape(2, samples: 1000);
        var recording = RecordingOf(shape, Rows(shape, 1).Data) with { Breaks = [400, 410] };
        Array.Fill(recording.Samples[0], 8191.7f);
        Array.Fill(recording.Samples[1], float.NaN, 400, 10);

        var filtered = Parse(options).Prepare(shape.Channels, shape.RateHz).Apply(recording);

        Assert.All(filtered.Samples[0], sample => Assert.Equal(0, sample));
        Assert.Equal(Enumerable.Range(400, 10), Enumerable.Range(0, 1000).Where(t => float.IsNaN(filtered.Samples[1][t])));
    }

    [Fact]
    public void The_portable_path_filters_as_the_wide_one_does()
    {
        var samples = Rows(Shape(1, samples: 40_000), 1).Data;
        var (convolution, wide, portable) = (new OverlapSave(FirDesign.Pass(1, 40, 160)), new float[samples.Length], new float[samples.Length]);

        convolution.Run<WidePack>([new FilterTask(samples, 0, wide)]);
        convolution.Run<PortablePack>([new FilterTask(samples, 0, portable)]);

        AssertClose(wide, portable, 1e-5);
    }

    [Theory]
    [InlineData(256, 50, 0)]
    [InlineData(256, 60, 0)]
    [InlineData(256, 120, 0)]
    [InlineData(125, 59.9, 0)]
    [InlineData(256, 55, 1)]
    [InlineData(64, 10, 1)]
    public void Hum_of_either_mains_is_removed_and_what_lies_between_is_kept(double rateHz, double hz, double gain)
    {
        var shape = new WindowShape(["Cz"], rateHz, 4000);
        var sine = RecordingOf(shape, [.. Enumerable.Range(0, shape.Samples).Select(i => (float)double.SinPi(2 * hz * i / rateHz))]);

        var filtered = Parse("remove-hum=true").Prepare(shape.Channels, rateHz).Apply(sine).Samples[0];

        Assert.Equal(gain, filtered[1000..3000].Max(), 0.01);
    }

    [Fact]
    public void The_description_says_what_was_designed() => Assert.Equal(
        "1–100 Hz band-pass (zero-phase Hamming FIR, 825 taps), notch at 60 Hz, 120 Hz, average reference",
        Parse("high-hz=100, notch-hz=60, reference=average").Prepare(["C3", "C4"], 250).Description);

    [Theory]
    [InlineData("high-hz=80", "below 80 Hz")]
    [InlineData("low-hz=30, high-hz=8", "below high-hz")]
    [InlineData("low-hz=-1", "positive")]
    [InlineData("low-hz=1e-9", "on each side")]
    [InlineData("low-hz=1e-9, design=butterworth", "on each side")]
    [InlineData("notch-hz=100", "notch below 79 Hz")]
    [InlineData("design=butterworth, order=0", "order")]
    [InlineData("order=6", "design=butterworth")]
    [InlineData("reference=average", "one channel")]
    public void Impossible_settings_are_refused_with_the_way_out(string options, string advice) =>
        Assert.Contains(advice, Assert.Throws<BadInputException>(() => Parse(options).Prepare(["Cz"], 160)).Message, StringComparison.Ordinal);
}
