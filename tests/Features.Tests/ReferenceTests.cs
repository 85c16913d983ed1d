using System.Text.Json;
using EegMl.Core;
using EegMl.Signals;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

/// <summary>Against MNE, SciPy, PyWavelets and statsmodels. Reference/features.py wrote the values.</summary>
public class ReferenceTests
{
    private static readonly Stored Values = JsonSerializer.Deserialize<Stored>(
        File.ReadAllText(TestPaths.Repository("tests/Features.Tests/Reference/features.json")), JsonSerializerOptions.Web);

    private static readonly Recording Whole = PreprocessingTests.RecordingOf(Shape(3, samples: 1920), Values.Signal);

    public static TheoryData<string> Features { get; } = [.. Values.Features.Keys];

    public static TheoryData<string> Filters { get; } = [.. Values.Filters.Keys];

    public static TheoryData<string> Gains { get; } = [.. Values.Gains.Keys];

    [Theory]
    [MemberData(nameof(Features))]
    public void A_feature_matches_python(string text)
    {
        var windows = SixWindows();
        AssertClose(Values.Features[text], Fit(FeatureContractTests.Parse(text), windows).Transform(windows.Take([0])).Data, 1e-4);
    }

    [Theory]
    [MemberData(nameof(Filters))]
    public void A_filter_matches_python_up_to_both_ends(string options)
    {
        var filtered = PreprocessingTests.Parse(options).Prepare(Shape(3).Channels, 160).Apply(Whole).Samples[0];

        // The signal's standard deviation is about 50 µV, and a Butterworth response is cut.
        var microvolts = options.Contains("butterworth", StringComparison.Ordinal) ? 1e-2 : 2e-4;
        Assert.All(Values.Filters[options].Index(), sample => Assert.Equal(sample.Item, filtered[19 * sample.Index], microvolts));
    }

    [Theory]
    [MemberData(nameof(Gains))]
    public void A_filter_passes_what_mne_passes_and_is_half_way_where_mne_is(string options)
    {
        var impulse = new float[3840];
        impulse[1920] = 1;
        var recording = PreprocessingTests.RecordingOf(Shape(1, samples: impulse.Length), impulse);
        var response = PreprocessingTests.Parse(options).Prepare(["O1"], 160).Apply(recording).Samples[0];

        var compared = Values.Gains[options].Index().Where(bin => bin.Item is > 0.998f or (> 0.49f and < 0.51f))
            .ToList();

        Assert.True(compared.Count > 20);
        Assert.All(compared, bin => Assert.Equal(
            bin.Item, response.Select((tap, t) => tap * double.CosPi(2.0 * (t - 1920) * bin.Index / 8 / 160)).Sum(),
                0.01));
    }

    [Fact]
    public void Csp_matches_mne_up_to_the_scale_of_each_filter()
    {
        var windows = SixWindows();
        var actual = Fit(new Csp { Bands = null, Shrinkage = 0 }, windows).Transform(windows).Data;

        AssertClose(AgainstFirstWindow(Values.Csp), AgainstFirstWindow(actual), 5e-4);

        static float[] AgainstFirstWindow(float[] logs) => [.. logs.Select((value, i) => value - logs[i % 3])];
    }

    [Fact]
    public void Xdawn_matches_scipy_up_to_the_sign_of_each_filter()
    {
        var windows = SixWindows();
        var actual = Fit(new Xdawn { Components = 2, RateHz = 32, Clip = null }, windows).Transform(windows.Take([0]));

        AssertClose(Values.Xdawn, [.. actual.Data.Select(Math.Abs)], 2e-4);
    }

    private static WindowSet SixWindows()
    {
        var rows = new Matrix(6, Shape(3).Size);
        for (var row = 0; row < rows.Rows; row++)
        {
            Windowing.CopyWithMargin(Whole, 320 * row, 320, 0, rows.Row(row));
        }

        return WindowSet.Of(Shape(3), rows);
    }

    private sealed record Stored(
        float[] Signal,
        Dictionary<string, float[]> Features,
        float[] Csp,
        float[] Xdawn,
        Dictionary<string, float[]> Filters,
        Dictionary<string, float[]> Gains);
}
