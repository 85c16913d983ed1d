using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Scoring.Tests;

public sealed class LiveTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly EegModel model;

    public LiveTests() => model = EegModel.Load(TinyStudy.WriteModel(folder["model.onnx"], info => info with { OffsetSeconds = -0.4 }));

    public void Dispose()
    {
        model.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData(256)]
    [InlineData(64)]
    [InlineData(1000)]
    public void A_stream_at_another_rate_gives_what_the_file_gives_across_missing_samples(double rateHz)
    {
        var recording = Resampler.Apply(TinyStudy.Record(2), rateHz)
            .Changed((value, channel, time) => channel == 3 && time / rateHz is >= 4.11 and < 4.25 ? float.NaN : value);
        var stream = model.OpenStream(rateHz);
        AssertSame(model.Predict(recording).Windows, [.. stream.Push(recording.Samples), .. stream.Flush()]);
    }

    [Fact]
    public void A_stream_cuts_at_its_marks_as_the_file_is_cut_at_its_annotations()
    {
        var recording = TinyStudy.Record(2) with { Events = [new(0.2, 0, "cue"), new(3, 0, "cue"), new(4, 0, "other"), new(7, 0, "cue")] };
        var stream = model.OpenStream(100, ["cue"]);
        var windows = new List<WindowPrediction>();
        for (var time = 0; time < recording.Length; time++)
        {
            recording.Events.Where(item => Math.Round(100 * item.OnsetSeconds) == time).ToList().ForEach(item => stream.Mark(item.Label));
            windows.AddRange(stream.Push(recording.Samples.Select(channel => channel[time]).ToArray()));
        }

        Assert.Equal([2.6, 6.6], windows.Select(window => window.StartSeconds));
        AssertSame(model.Predict(recording, ["cue"]).Windows, windows);
    }

    [Fact]
    public void A_cue_has_no_class_and_an_absent_one_is_refused_with_those_there_are()
    {
        var recording = TinyStudy.Record(2) with { Events = [new(3, 0, "783")] };
        Assert.Null(Assert.Single(model.Predict(recording, ["783"]).Windows).Event);
        Assert.Contains("Choose from 783", Assert.Throws<BadInputException>(() => model.Predict(recording, ["left"])).Message);
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(21, false)]
    public void A_live_claim_is_decided_before_its_signal_ends(int person, bool accepted)
    {
        var claim = Claim();
        var windows = model.Predict(TinyStudy.Record(person, take: 1)).Windows;
        var decision = windows.Select(claim.Add).First(answer => answer is not null);
        Assert.Equal(accepted, decision.Accepted);
        Assert.InRange(decision.Windows, 1, accepted ? 1 : 8);
    }

    [Fact]
    public void One_sound_window_among_unsound_ones_decides_no_live_claim()
    {
        var claim = Claim();
        var sound = model.Predict(TinyStudy.Record(20, take: 1)).Windows[0];
        var flat = sound with { Fault = "Fz is flat" };
        Assert.All([flat, flat, sound, flat], window => Assert.Null(claim.Add(window)));
        Assert.Contains("Fz is flat", claim.Finish().Reason);
    }

    [Fact]
    public void Looking_after_every_doubling_keeps_the_false_match_rate()
    {
        var random = new Random(0);
        Threshold[] steps = [.. Enumerable.Range(0, 5).Select(power => 1 << power).Select(n => new Threshold(n, 2.3263 / Math.Sqrt(n), 1 / Math.Sqrt(n)))];
        var accepted = Enumerable.Range(0, 50_000).Average(_ =>
        {
            var test = new SequentialTest(new Thresholds(0.01, steps));
            return Enumerable.Range(0, 16).Select(_ => test.Add(TinyStudy.Normal(random))).First(verdict => verdict is not null) == true ? 1 : 0;
        });
        Assert.InRange(accepted, 0.005, 0.01);
    }

    private static void AssertSame(IReadOnlyList<WindowPrediction> expected, IReadOnlyList<WindowPrediction> actual)
    {
        Assert.Equal(expected.Select(window => window.StartSeconds), actual.Select(window => window.StartSeconds));
        Assert.Equal(
            expected.SelectMany(window => window.Embedding), actual.SelectMany(window => window.Embedding), (a, b) => Math.Abs(a - b) < 1e-5);
    }

    private LiveClaim Claim()
    {
        var gallery = Gallery.Open(folder["gallery"], model);
        gallery.Enroll("007", TinyStudy.Record(20));
        return gallery.OpenClaim("007");
    }
}
