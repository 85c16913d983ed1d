using System.Diagnostics;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>One row of a comparison: a feature family or a network with each learner, on one core and on training data alone.</summary>
internal sealed class ComparisonRow(ComparisonContext arena, string name, IReadOnlyList<Stage> features)
{
    private const string NoTime = "Out of time.";

    // The rest of a share is for the other learners, and for refitting and measuring each cell.
    private const double FeatureTuningShare = 0.4;
    private const double NetworkTrainingShare = 0.65;
    private const int TimedWindows = 64;
    private readonly List<Trial> trials = [];
    private readonly List<CellResult> finished = [];

    public string Name => name;

    public Network? Network => features is [Network network] ? network : null;

    /// <summary>Numbered from 1 within the row.</summary>
    public IReadOnlyList<Trial> Trials => trials;

    private PipelineFitter Fitter => arena.Fitter;

    private IReadOnlyList<Stage> Learners => Network is { } network ? [network, .. arena.Learners] : arena.Learners;

    public IEnumerable<CellResult> Entrants(bool interrupted) => Learners.Select((learner, index) =>
        finished.ElementAtOrDefault(index) ?? new CellResult(Cell(learner) with { Note = interrupted ? "Interrupted." : NoTime }));

    public ComparisonRow Anew() => new(arena, name, features);

    /// <summary>The first cell is always tried. Cancellation ends the trials, but only the <paramref name="user"/>'s loses a cell that was validated.</summary>
    public void Run(Deadline share, CancellationToken user)
    {
        var used = features;
        foreach (var (index, learner) in Learners.Index())
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            var pipeline = arena.Space.Assemble(used, learner);
            if (index > 0
                && (arena.TrialEvaluator.FoldsOf(pipeline) + 1) * Fitter.Costs.Expected(learner, Fitter.Training.Count, Fitter.Costs.Width(pipeline)) > share.Left)
            {
                finished.Add(new CellResult(Cell(learner) with { Note = NoTime }));
                continue;
            }

            var (first, featureTime) = (trials.Count, new Deadline(share.Seconds * FeatureTuningShare));
            var best = (Pipeline: pipeline, Trial: Try(pipeline, TrainingTime(share)));
            if (index == 0 && used is [not Onnx.Network])
            {
                best = Sweep(best, own => own.Features[0], (own, stage) => own with { Features = [stage] }, featureTime, first);
                used = best.Pipeline.Features;
            }

            if (learner is not Onnx.Network)
            {
                best = Sweep(best, own => own.Learner, (own, stage) => own with { Learner = stage }, share.Share(2 * (Learners.Count - index)), first);
            }

            finished.Add(best.Trial.Status == TrialStatus.Done ? Refit(learner, best.Trial, user) : new CellResult(Cell(learner) with { Note = best.Trial.Note }));
            if (best.Trial.Status != TrialStatus.Done && learner is Network)
            {
                finished.AddRange(arena.Learners.Select(other => new CellResult(Cell(other) with { Note = best.Trial.Note })));
                return;
            }
        }
    }

    private static double SecondsOf(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private ComparisonCell Cell(Stage learner) =>
        new(name, learner is Network ? ComparisonCell.OwnHead : learner.ToString(), deep: features.Any(feature => feature is Network));

    // Where validation holds out whole recordings, the network is trained again on all of them.
    private TimeSpan? TrainingTime(Deadline share) =>
        share.Seconds is { } seconds ? TimeSpan.FromSeconds(Math.Max(0.5, seconds * NetworkTrainingShare / (Fitter.Final.NetworkFold is null ? 2 : 1))) : null;

    private Trial Try(Pipeline pipeline, TimeSpan? networkTime = null)
    {
        var trial = arena.TrialEvaluator.Run(trials.Count + 1, pipeline, [], networkTime);

        // An embedding's network was trained in the row's first trial, and whoever refits this one must allow for that.
        trials.Add(Network is not null && trials.Count > 0 ? trial with { Seconds = Math.Round(trial.Seconds + trials[0].Seconds, 3) } : trial);
        return trials[^1];
    }

    /// <summary>Tries the values of one option after another, and keeps what lowers the validation loss.</summary>
    private (Pipeline Pipeline, Trial Trial) Sweep(
        (Pipeline Pipeline, Trial Trial) best, Func<Pipeline, Stage> stageOf, Func<Pipeline, Stage, Pipeline> with, Deadline time, int firstOfCell)
    {
        var (swept, seconds) = (new HashSet<string>(), best.Trial.Seconds - (Network is null ? 0 : trials[0].Seconds));
        while (arena.Space.Dimensions(stageOf(best.Pipeline)).FirstOrDefault(option => swept.Add(option.Property)) is { } dimension)
        {
            foreach (var value in dimension.Values)
            {
                var next = with(best.Pipeline, StageText.With(stageOf(best.Pipeline), dimension.Property, value));
                if (seconds > time.Left || trials.Count - firstOfCell >= Fitter.Settings.Trials)
                {
                    return best;
                }

                if (arena.IsReasonable(next) && !trials.Exists(trial => trial.Pipeline == next.ToString()))
                {
                    try
                    {
                        seconds = SecondsOf(() => Try(next));
                    }
                    catch (OperationCanceledException)
                    {
                        return best;
                    }

                    best = Trial.Rank([best.Trial, trials[^1]])[0] == best.Trial ? best : (next, trials[^1]);
                }
            }
        }

        return best;
    }

    private CellResult Refit(Stage learner, Trial trial, CancellationToken user)
    {
        using var limits = Workers.Use(Workers.Threads, user);
        try
        {
            return Measure(learner, trial);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new CellResult(Cell(learner) with { Note = error.Message });
        }
    }

    private CellResult Measure(Stage learner, Trial trial)
    {
        var started = Stopwatch.GetTimestamp();
        var model = arena.Exporter.Fit(trial);
        var seconds = learner is Network ? 0 : Stopwatch.GetElapsedTime(started).TotalSeconds;
        var fitted = model.Members[0].Fitted;
        var sample = Fitter.Training.Take(Fitter.Training.Indices.Take(TimedWindows));
        foreach (var column in fitted.Blocks.Where(column => column.Stage is not Onnx.Network))
        {
            var windows = Fitter.Features.Windows(column.Filter, sample);
            seconds += SecondsOf(() => column.Fitted.Transform(windows)) * Fitter.Training.Count / sample.Count;
        }

        var (bytes, milliseconds) = arena.Exporter.Measure(model);
        var cell = Cell(learner) with
        {
            Pipeline = trial.Pipeline,
            Validation = trial.Validation,
            Loss = trial.Loss,
            TrainingSeconds = Math.Round(seconds + fitted.Networks.Sum(network => network.Curve.Sum(epoch => epoch.Seconds)), 3),
            ScoringMilliseconds = milliseconds,
            Bytes = bytes,
            Undertrained = fitted.Networks.Any(network => network.OutOfTime),
        };
        return new CellResult(cell, trial, model);
    }
}
