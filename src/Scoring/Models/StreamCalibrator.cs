using EegMl.Core;

namespace EegMl.Scoring;

/// <summary>
/// Calibrates a model on the first seconds of a stream. It holds those windows back, and answers them once it has. The
/// seconds count from the first sound window, and no unsound one enters the mean: a cap may still be going on.
/// </summary>
internal sealed class StreamCalibrator(EegModel model)
{
    private readonly EegModel uncalibrated = model.WithCalibration(new float[model.Info.Adaptation!.Size]);
    private readonly RunningMean mean = new(model.Info.Adaptation!.Size);
    private readonly List<(float[] Input, (long Start, string? Event) Place)> held = [];

    public double Seconds { get; set; } = StreamScorer.UsualCalibrationSeconds;

    /// <summary>Null until it has ended.</summary>
    public EegModel? Calibrated { get; private set; }

    /// <summary>Takes one window with its margins, and returns the answers that are due.</summary>
    public WindowPrediction[] Score(WindowSet window, (long Start, string? Event) place)
    {
        var earlier = held is [var first, ..] && place.Start - first.Place.Start >= Seconds * model.Info.RateHz
            ? Finish() : [];
        if (Calibrated is not null)
        {
            return [.. earlier, .. Calibrated.Score(window, [place])];
        }

        var provisional = uncalibrated.Score(window, [place]);
        if (provisional[0].Fault is null)
        {
            mean.Add(model.Measure(window));
        }
        else if (held.Count == 0)
        {
            return provisional;
        }

        held.Add((window.ToMatrix().Data, place));
        return [];
    }

    /// <summary>Ends the calibration with the windows so far, if there are any, and answers them.</summary>
    public WindowPrediction[] Finish()
    {
        if (held.Count == 0)
        {
            return [];
        }

        Calibrated = model.WithCalibration(mean.ToArray());
        var inputs = Matrix.OfRows(held.ConvertAll(window => window.Input), model.Info.Input.Size);
        var answers = Calibrated.Score(WindowSet.Of(model.Info.Input, inputs), held.ConvertAll(window => window.Place));
        held.Clear();
        return answers;
    }
}
