using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML.Tests;

/// <summary>A user's own file format in the settings of an experiment.</summary>
public sealed class CustomFormatTests
{
    [Fact]
    public void The_data_of_an_experiment_are_read_with_it()
    {
        using var folder = new TempFolder();
        folder.Write("anna/1.ramp", "any");
        var data = Corpus.Open(new ExperimentSettings { Data = folder.Path, Formats = [new Ramp()] });
        Assert.Equal([1f, 2, 3], data.Read(Assert.Single(data.Entries)).Samples[0]);
    }

    [Fact]
    public void Slurm_is_refused_because_its_jobs_would_lack_it()
    {
        var settings = new ExperimentSettings { Data = "data", Formats = [new Ramp()], Executor = Executor.Slurm };
        var error = Assert.Throws<BadInputException>(() => SettingKeys.Check(settings));
        Assert.Contains("formats of your own", error.Message, StringComparison.Ordinal);
    }

    private sealed class Ramp : IRecordingFormat
    {
        public bool Recognizes(string path, ReadOnlySpan<byte> head) => Path.GetExtension(path) == ".ramp";

        public Recording Read(string path, Stream content, ReadOptions options) =>
            new() { Path = path, RateHz = 100, Channels = [Electrodes.Identify("Cz")], Samples = [[1, 2, 3]] };
    }
}
