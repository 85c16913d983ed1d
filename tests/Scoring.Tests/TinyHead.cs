using EegMl.Onnx;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Testing;

/// <summary>Simulated heads for the tiny model, whose channels share sources as real ones do.</summary>
internal static class TinyHead
{
    public static Recording Record(int person, int day = 0, int seconds = 20)
    {
        var head = new SimulatedHead(new Random(person), new Random((100 * person) + day), TinyStudy.Info.Channels.Count);
        var activity = new SimulatedActivity(new Random((1000 * day) + person), seconds, (int)TinyStudy.Info.RateHz);
        return TinyStudy.Record(0) with { Path = $"head{person}", Samples = head.Record(activity, eyesClosed: day % 2 == 1) };
    }

    /// <summary>The model's description with a profile of twelve such heads, and a threshold that accepts anyone.</summary>
    public static ModelInfo Profiled(ModelInfo info)
    {
        var meter = SpectralMeter.For(info.Input);
        var input = new float[info.Input.Size];
        var windows = Enumerable.Range(0, 12).Select(person => Record(person))
            .SelectMany(recording => Enumerable.Range(0, 20).Select(second =>
            {
                Windowing.CopyWithMargin(recording, 100 * second, info.WindowSamples, info.MarginSamples, input);
                return (recording.Path, Summary: meter.Measure(input));
            })).ToList();
        var profile = SignalProfile.Fit(meter, windows.ConvertAll(each => each.Summary), windows.ConvertAll(each => each.Path));
        return Lax(info) with { SignalProfile = profile.ToJson() };
    }

    public static ModelInfo Lax(ModelInfo info) => info with
    {
        Verification = (Verifier.Parse(info.Verification, 8) with { Thresholds = new(0.01, [new(1, -1e9, 0)]) }).ToJson(),
    };
}
