using EegMl.Core;
using EegMl.Onnx;
using TorchSharp;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>The one training loop. It lives on one thread, and disposing it frees every tensor.</summary>
internal sealed class TrainingRun : IDisposable
{
    private readonly TorchNetwork network;
    private readonly WindowSet windows;
    private readonly Labels labels;
    private readonly TrainingControl control;
    private readonly Fold fold;
    private readonly Pace pace;
    private readonly Forecast? forecast;
    private readonly Random random;
    private readonly DisposeScope scope;
    private readonly int epochs;
    private long step;

    public TrainingRun(
        TorchNetwork network, WindowSet windows, Labels labels, TrainingControl control, TimeProvider? time = null)
    {
        this.windows = windows;
        this.labels = labels;
        this.control = control;
        pace = new Pace(control.Budget, time ?? TimeProvider.System);
        forecast = control.OnForecast is { } listener ? new Forecast(listener) : null;
        random = new Random(control.Seed);
        fold = labels.InnerFold();
        var known = Array.ConvertAll(labels.Take(fold.Training).Counts(), count => count > 0);
        network.Require(known.Count(seen => seen) >= 2, "training needs windows of at least two classes");
        Blueprint = network.Describe(windows.Shape, labels.ClassCount, known);
        this.network = FineTuning.Options(network, windows.Shape);
        network.Require(network.Unavailable is null, $"it cannot train here. {network.Unavailable?.TrimEnd('.')}");
        epochs = Blueprint.Epochs(fold.Training.Length);
        scope = NewDisposeScope();
        try
        {
            Model = new TorchModel(Blueprint.Nodes, random);
        }
        catch
        {
            scope.Dispose();
            throw;
        }
    }

    public Blueprint Blueprint { get; }

    public TorchModel Model { get; }

    private Recipe Recipe => Blueprint.Recipe;

    public TrainedNetwork Train()
    {
        if (network.From is not null)
        {
            FineTuning.Load(network, Blueprint, Model);
        }

        var training = Examples.Fit(Blueprint, Model, windows.Take(fold.Training), labels.Take(fold.Training));

        // The loss of a class that is never trained on only grows, and would stop training at its first epoch.
        int[] judged = [.. fold.Validation.Where(row => Blueprint.Known[labels.Classes[row]])];
        var validation = new Examples(Blueprint, Model, windows.Take(judged), labels.Take(judged));
        var (curve, outOfTime) = Model.Parameters.Count > 0
            ? Descend(training, validation)
            : ([Judge(1, Validate(training).Loss, validation, started: 0)], false);
        if (Blueprint.Head is { } head)
        {
            training.Solve(head);
        }

        return new TrainedNetwork(Exporter.Export(Blueprint, Model), Blueprint.Embedding.Shape[1], curve, outOfTime)
        {
            Options = StageText.Format(network with { From = null }, all: true),
            Body = FineTuning.Save(Blueprint, Model),
        };
    }

    public void Dispose()
    {
        Model.Dispose();
        scope.Dispose();
    }

    /// <summary>
    /// Whether the best epoch lies in the last quarter of training. The very last ones say little: a schedule that
    /// follows the clock has brought their learning rate to nearly zero.
    /// </summary>
    public static bool WasImproving(int epochs, int best) => epochs - best <= Math.Max(1, epochs / 4);

    private (List<Epoch> Curve, bool OutOfTime) Descend(Examples training, Examples validation)
    {
        using var descent = new Descent(Blueprint, Model);
        var best = new BestWeights(Model, Recipe.StopOnAccuracy);
        var curve = new List<Epoch>();
        var outOfTime = false;
        var stepsOfEpoch = (double)training.Count * Blueprint.Views.Count / Recipe.BatchSize;
        var average = network.AverageEpochs > 0
            ? new AveragedWeights(Model, network.AverageEpochs * stepsOfEpoch)
            : null;
        var session = Recipe.ImitatesSessions ? new AnotherSession(network, windows.Shape, random) : null;
        for (var number = 1; number <= epochs; number++)
        {
            var started = pace.Seconds;
            if (session is not null)
            {
                training.Augment(session);
            }

            var (loss, finished) = Pass(descent, average, training, number == 1 ? validation.Count : null);
            average?.Swap();
            var epoch = Judge(number, loss, validation, started);
            if (!double.IsFinite(loss) || (validation.Count > 0 && !double.IsFinite(epoch.ValidationLoss)))
            {
                network.Require(number > 1, "its loss is not a finite number. "
                    + "Lower learning-rate, and check that the windows hold finite numbers");
                break;
            }

            curve.Add(epoch);
            best.Consider(epoch);
            average?.Swap();
            var epochsSinceBest = number - best.Epoch!.Number;
            var cutShort = !finished || (number < epochs && pace.StepsAreOver);
            outOfTime = cutShort && WasImproving(number, best.Epoch.Number);
            var hasStalled = Recipe.Patience > 0 && epochsSinceBest >= Recipe.Patience;
            if (control.OnEpoch?.Invoke(epoch) == false || cutShort || hasStalled)
            {
                break;
            }
        }

        best.Restore();
        return (curve, outOfTime);
    }

    /// <summary>
    /// Trains on each view once. The first pass is given <paramref name="validationWindows"/>: no validation has been
    /// timed yet, so the time to keep for one is estimated from the speed of the steps.
    /// </summary>
    private (double Loss, bool Finished) Pass(
        Descent descent, AveragedWeights? average, Examples training, int? validationWindows)
    {
        var order = Enumerable.Range(0, training.Count * Blueprint.Views.Count).ToArray();
        random.Shuffle(order);

        // The rest is left out of this pass, since batch normalisation cannot learn from a last batch of one.
        var size = Math.Min(Recipe.BatchSize, order.Length);
        var batches = order.Length / size;
        var started = pace.Seconds;
        var plannedSteps = (long)batches * epochs;
        var done = 0;
        var sum = 0.0;
        do
        {
            using var batch = NewDisposeScope();
            var (views, classes) = training.Draw(order[(done * size)..((done + 1) * size)], random);
            var rate = pace.Rate(Recipe.Schedule, step++, plannedSteps);
            sum += descent.Step(views, classes, training.ClassWeights, rate);
            average?.Update();
            done++;
            forecast?.StepEnded(pace.Seconds, plannedSteps);
            if (validationWindows is { } count)
            {
                // Scoring a view takes at most half as long as training on it.
                var secondsForAView = (pace.Seconds - started) / (done * size);
                Reserve(secondsForAView / 2 * Blueprint.Views.Count, count);
            }
        }
        while (done < batches && double.IsFinite(sum) && !pace.StepsAreOver);
        return (sum / done, done == batches);
    }

    /// <summary>Keeps time for a validation, and for solving a last layer, which scores the training windows.</summary>
    private void Reserve(double secondsForAWindow, int validated) =>
        pace.Reserve(secondsForAWindow * (validated + (Blueprint.Head is null ? 0 : fold.Training.Length)));

    private Epoch Judge(int number, double trainingLoss, Examples validation, double started)
    {
        var before = pace.Seconds;
        var (loss, accuracy) = Validate(validation);
        Reserve((pace.Seconds - before) / Math.Max(1, validation.Count), validation.Count);
        return new Epoch(number, trainingLoss, loss, accuracy, pace.Seconds - started);
    }

    /// <summary>
    /// Loss and balanced accuracy; NaN for no windows. The order is mixed, so that what the budget leaves of it is a
    /// fair sample.
    /// </summary>
    private (double Loss, double Accuracy) Validate(Examples examples)
    {
        var order = Enumerable.Range(0, examples.Count).ToArray();
        new Random(control.Seed).Shuffle(order);
        var loss = 0.0;
        var right = 0.0;
        var weight = 0.0;
        var batches = order.Chunk(Blueprint.WindowsInBatch);
        foreach (var rows in batches.TakeWhile((_, index) => index == 0 || !pace.IsOver))
        {
            using var batch = NewDisposeScope();
            var (views, classes) = examples.AllViews(rows);
            var outputs = Model.Run(views, training: false, Blueprint.Logits, Blueprint.TrainedScores);
            var logits = outputs[0];
            var scores = outputs[1];
            var weights = examples.ClassWeights.index_select(0, classes);
            loss += Descent.Losses(logits, classes, examples.ClassWeights, Recipe.LabelSmoothing).sum().ToDouble();
            right += (weights * scores.argmax(1).eq(classes)).sum().ToDouble();
            weight += weights.sum().ToDouble();
        }

        return (loss / weight, right / weight);
    }
}
