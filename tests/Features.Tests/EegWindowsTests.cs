using EegMl.Core;
using EegMl.Signals;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Features.Tests;

public sealed class EegWindowsTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly MLContext ml = new(seed: 0);
    private readonly string manifest;

    public EegWindowsTests() =>
        manifest = Simulator.Write(folder.Path, new SimulationOptions { People = 2, Sessions = 1, Runs = 2, Seconds = 40, Channels = 4 });

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_data_set_goes_through_an_ordinary_pipeline()
    {
        var filter = new Preprocessing { HighHz = 45 };
        var windows = ml.Data.LoadEegWindows(Dataset.Open(manifest), new WindowOptions { MarginFor = filter });
        var training = windows.Where(recording => recording.Labels["run"] == "1");
        var test = windows.Where(recording => recording.Labels["run"] == "2");

        var pipeline = ml.Transforms.Eeg().Preprocess(windows.Shape, filter)
            .Append(ml.Transforms.Eeg().BandPower(windows.Shape, outputColumnName: "Power"))
            .Append(ml.Transforms.Eeg().Covariance(windows.Shape, new Covariance { Shrinkage = 0.01 }, "Tangent"))
            .Append(ml.Transforms.Concatenate("Features", "Power", "Tangent"))
            .Append(ml.Transforms.NormalizeMeanVariance("Features", fixZero: false))
            .Append(ml.Transforms.Conversion.MapValueToKey("Label"))
            .Append(ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy());
        var model = pipeline.Fit(training);
        var metrics = ml.MulticlassClassification.Evaluate(model.Transform(test));

        Assert.Equal(40, test.GetRowCount());
        Assert.InRange(metrics.MacroAccuracy, 0.8, 1);
    }

    [Fact]
    public void Windows_with_margins_are_filtered_as_their_recording_is()
    {
        var (dataset, filter) = (Dataset.Open(manifest), new Preprocessing());
        var windows = ml.Data.LoadEegWindows(dataset, new WindowOptions { MarginFor = filter, StepSeconds = 1, Target = "run" });
        var recording = new Montage(windows.Shape.Channels, windows.Shape.RateHz).Conform(dataset.Read(dataset.Entries[0]));
        var expected = new float[windows.Shape.Size];
        Windowing.CopyWithMargin(filter.Prepare(windows.Shape.Channels, recording.RateHz).Apply(recording), 5 * 128, 256, 0, expected);

        var filtered = ml.Transforms.Eeg().Preprocess(windows.Shape, filter).Fit(windows).Transform(windows);

        Fixtures.AssertClose(expected, filtered.GetColumn<float[]>("signal").ElementAt(5), 1e-4);
        Assert.Equal(4 * (256 + (2 * windows.MarginSamples)), windows.GetColumn<float[]>("signal").First().Length);
        Assert.Equal(5, filtered.GetColumn<double>("start").ElementAt(5));
        Assert.Equal(dataset.Entries.Select(entry => entry.Path), filtered.GetColumn<string>("path").Distinct());
        Assert.Equal(filtered.GetColumn<string>("run"), filtered.GetColumn<string>("Label"));
    }

    [Fact]
    public void Events_make_windows_and_labels() => Assert.Equal(
        ["left", "right"],
        ml.Data.LoadEegWindows(Dataset.Open(manifest), new WindowOptions { Events = ["left", "right"] }).GetColumn<string>("Label").Distinct().Order());

    [Fact]
    public void An_offset_moves_the_windows_from_their_events()
    {
        Assert.Equal(FirstStart(0) + 0.5, FirstStart(0.5));

        double FirstStart(double offset) =>
            ml.Data.LoadEegWindows(Dataset.Open(manifest), new WindowOptions { Events = ["left"], OffsetSeconds = offset }).GetColumn<double>("start").First();
    }

    [Fact]
    public void A_mistyped_event_beside_a_right_one_is_named() => Assert.Contains(
        "'rigt'. Did you mean right?",
        Assert.Throws<BadInputException>(() => ml.Data.LoadEegWindows(Dataset.Open(manifest), new WindowOptions { Events = ["left", "rigt"] })).Message);

    [Fact]
    public void Recordings_are_resampled_and_skipped_on_request()
    {
        var dataset = Dataset.Open(manifest);
        File.WriteAllText(dataset.Entries[0].Path, "damaged");

        var windows = ml.Data.LoadEegWindows(dataset, new WindowOptions { ResampleHz = 64, SkipBad = true });

        Assert.Equal(60, windows.GetRowCount());
        Assert.Equal(4 * 128, windows.GetColumn<float[]>("signal").First().Length);
        Assert.Contains(windows.Notes, note => note.StartsWith("Skipped", StringComparison.Ordinal));
        Assert.Single(windows.Notes, note => note.Contains("resampled", StringComparison.Ordinal));
    }

    [Fact]
    public void Rows_of_trials_become_a_data_set_that_gives_the_same_rows()
    {
        var options = new WindowOptions { Events = ["left", "right"] };
        var rows = ml.Data.LoadEegWindows(Dataset.Open(manifest), options);
        var keyed = ml.Transforms.Conversion.MapValueToKey("Label").Fit(rows).Transform(rows);

        var dataset = ml.Data.CreateEegDataset(keyed, rows.Shape.Channels, rows.Shape.RateHz);

        var again = ml.Data.LoadEegWindows(dataset, options);
        Assert.Equal(["S01", "S02"], dataset.Entries.Select(entry => entry.Labels["subject"]));
        Assert.Equal(rows.GetColumn<string>("Label"), again.GetColumn<string>("Label"));
        Assert.Equal(rows.GetColumn<float[]>("signal"), again.GetColumn<float[]>("signal"));
    }

    [Fact]
    public void Options_that_give_no_rows_are_refused()
    {
        WindowOptions[] options = [new() { WindowSeconds = 100 }, new() { StepSeconds = 0 }, new() { Events = ["jump"] }, new() { Target = "mood" }];

        Assert.All(options, option => Assert.Throws<BadInputException>(() => ml.Data.LoadEegWindows(Dataset.Open(manifest), option)));
    }
}
