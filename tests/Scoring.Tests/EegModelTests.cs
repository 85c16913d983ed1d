using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Scoring.Tests;

public sealed class EegModelTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly EegModel model;

    public EegModelTests() => model = EegModel.Load(TinyStudy.WriteModel(folder["model.onnx"]));

    public void Dispose()
    {
        model.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void Both_files_give_each_window_and_one_answer()
    {
        var (modelPath, recordingPath) = (TinyStudy.WriteModel(folder["model.zip"]), folder["p3.edf"]);
        EdfWriter.Write(recordingPath, TinyStudy.Record(3));

        using var model = EegModel.Load(modelPath);
        var dataset = Dataset.Open(recordingPath);
        Prediction prediction = model.Predict(dataset.Read(dataset.Entries[0]));
        Console.WriteLine($"{prediction.Class} ({prediction.Probability:P0}) from {prediction.Windows.Count} windows");

        Assert.Equal("P3", prediction.Class);
        Assert.Equal(Enumerable.Range(0, 15).Select(i => i / 2.0), prediction.Windows.Select(window => window.StartSeconds));
        Assert.Equal(1, prediction.Probabilities.Sum(), 1e-5);
        Assert.Empty(prediction.Warnings);
        Assert.Equal(this.model.Hash, model.Hash);
    }

    [Fact]
    public void Channels_are_matched_by_name_and_a_missing_one_is_named()
    {
        var recording = TinyStudy.Record(5);
        var reversed = recording with { Channels = [.. recording.Channels.Reverse()], Samples = [.. recording.Samples.Reverse()] };
        Assert.Equal(model.Predict(recording).Probabilities, model.Predict(reversed).Probabilities);
        var fewer = recording with { Channels = [.. recording.Channels.Skip(1)], Samples = [.. recording.Samples.Skip(1)] };
        Assert.Contains("no electrode Fz", Assert.Throws<BadInputException>(() => model.Predict(fewer)).Message);
    }

    [Fact]
    public void Another_rate_is_resampled_with_a_warning()
    {
        var prediction = model.Predict(Resampler.Apply(TinyStudy.Record(5), 250));
        Assert.Equal(("P5", 15), (prediction.Class, prediction.Windows.Count));
        Assert.Contains("resampled", Assert.Single(prediction.Warnings));
    }

    [Fact]
    public void A_recording_shorter_than_the_window_is_refused() =>
        Assert.Contains("needs 1 s", Assert.Throws<BadInputException>(() => model.Predict(TinyStudy.Record(1, seconds: 0.9))).Message);

    [Fact]
    public void A_disposed_model_says_so_instead_of_reaching_freed_memory()
    {
        var stream = model.OpenStream();
        model.Dispose();
        Assert.Throws<ObjectDisposedException>(() => model.Predict(TinyStudy.Record(1)));
        Assert.Throws<ObjectDisposedException>(() => stream.Push(TinyStudy.Record(1).Samples));
    }

    [Fact]
    public void An_event_model_cuts_at_its_annotations_or_says_that_there_are_none()
    {
        using var events = EegModel.Load(TinyStudy.WriteModel(
            folder["events.onnx"], info => info with { Events = new Dictionary<string, string> { ["T1"] = "P1" }, OffsetSeconds = 0.25 }));
        var window = Assert.Single(events.Predict(TinyStudy.Record(1) with { Events = [new(1, 0, "T0"), new(2, 0, "T1")] }).Windows);
        Assert.Equal((2.25, "P1"), (window.StartSeconds, window.Event));

        var without = events.Predict(TinyStudy.Record(1));
        Assert.Equal(15, without.Windows.Count);
        Assert.Contains("consecutive windows", Assert.Single(without.Warnings));
    }

    [Theory]
    [InlineData(1, 8.37, 50)]
    [InlineData(37, 8.37, 130)]
    [InlineData(5000, 8.37, 1)]
    [InlineData(7, 1.1, 50)]
    public void A_stream_gives_what_the_file_gives_in_chunks_of_any_size(int chunk, double seconds, int step)
    {
        using var stepping = EegModel.Load(TinyStudy.WriteModel(folder["step.onnx"], info => info with { StepSamples = step }));
        var recording = TinyStudy.Record(2, seconds: seconds).Changed((value, channel, time) => channel == 3 && time is >= 411 and < 425 ? float.NaN : value);
        var (byChannel, interleaved) = (stepping.OpenStream(), stepping.OpenStream());
        var chunks = Enumerable.Range(0, recording.Length).Chunk(chunk).ToList();

        var first = chunks.SelectMany(times => byChannel.Push([.. recording.Samples.Select(values => values[times[0]..(times[^1] + 1)])])).ToList();
        var second = chunks.SelectMany(times => interleaved.Push(times.SelectMany(time => recording.Samples.Select(values => values[time])).ToArray()))
            .ToList();

        var expected = stepping.Predict(recording).Windows;
        Assert.All(new[] { first.Concat(byChannel.Flush()), second.Concat(interleaved.Flush()) }, actual =>
        {
            Assert.Equal(expected.Select(window => (window.StartSeconds, window.Class)), actual.Select(window => (window.StartSeconds, window.Class)));
            Assert.Equal(expected.SelectMany(window => window.Embedding), actual.SelectMany(window => window.Embedding), (a, b) => Math.Abs(a - b) < 1e-5);
        });
    }

    [Fact]
    public void A_stream_allocates_nothing_for_the_samples_that_pass_through_it()
    {
        using var sparse = EegModel.Load(TinyStudy.WriteModel(folder["sparse.onnx"], info => info with { StepSamples = 1_000_000 }));
        var (stream, signal) = (sparse.OpenStream(), new float[8 * 200_000]);
        Assert.Equal("Fz is flat", Assert.Single(stream.Push(signal)).Fault);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Empty(stream.Push(signal));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000);
        Assert.Throws<BadInputException>(() => stream.Push(new float[9]));
    }
}
