// Searches trials that a program holds in memory, and uses the winner. It takes no arguments and writes no file.
using EegMl.AutoML;
using EegMl.Features;
using EegMl.Trainers;
using Microsoft.ML;
using Microsoft.ML.Data;

var ml = new MLContext(seed: 1);
var trials = ml.Data.LoadFromEnumerable(Simulated.Trials("A", "B", "C", "D", "E", "F"));

var settings = new ExperimentSettings { Test = RecordingCondition.Is("subject", "E", "F"), Trials = 6 };
var experiment = ml.Eeg().CreateExperiment(trials, channels: ["C3", "C4"], rateHz: 128, settings)
    .WithFeatures(new Covariance(), new BandPower())
    .WithLearners(new Lda { Shrinkage = 0.5 });

using var cancellation = new CancellationTokenSource(TimeSpan.FromMinutes(5));
var progress = new Progress<ExperimentProgress>(news => Console.Error.WriteLine(news.Message));
var result = await experiment.RunAsync(progress, cancellation.Token);

Console.WriteLine($"Simulated signal, new people: {result.Test.BalancedAccuracy:P1} with {result.Winner.Pipeline}");
var confusion = result.ConfusionMatrix!;
foreach (var (actual, counts) in confusion.Classes.Zip(confusion.Counts))
{
    Console.WriteLine($"{actual,-6} taken for {string.Join(" / ", confusion.Classes)}: {string.Join(" / ", counts)}");
}

using var model = result.ToTransformer(ml);
var scored = model.Transform(ml.Data.LoadFromEnumerable(Simulated.Trials("G")));
var right = scored.GetColumn<string>("Label").Zip(scored.GetColumn<string>("PredictedLabel"))
    .Average(pair => pair.First == pair.Second ? 1.0 : 0.0);
Console.WriteLine($"One more simulated person: {right:P1}");
return right > 0.8 ? 0 : 1;

/// <summary>Two seconds of C3 and then of C4, in microvolts.</summary>
internal sealed record HandTrial(
    [property: ColumnName("signal"), VectorType(2 * Simulated.Samples)] float[] Signal, string Label, string Subject);

/// <summary>Imagining a hand's movement weakens the mu rhythm over the other hemisphere.</summary>
internal static class Simulated
{
    public const int Samples = 256;
    private const double RateHz = 128;
    private const double NoiseMicrovolts = 40;
    private static readonly Random Random = new(0);

    public static List<HandTrial> Trials(params string[] people) =>
    [
        .. from person in people
           let hz = 9 + (3 * Random.NextDouble())
           from trial in Enumerable.Range(0, 30)
           let isLeft = trial % 2 == 0
           let c3 = Channel(hz, isLeft ? 10 : 5).ToArray()
           let c4 = Channel(hz, isLeft ? 5 : 10).ToArray()
           select new HandTrial([.. c3, .. c4], isLeft ? "left" : "right", person),
    ];

    private static IEnumerable<float> Channel(double hz, double amplitude)
    {
        var phase = Math.Tau * Random.NextDouble();
        return Enumerable.Range(0, Samples)
            .Select(i => amplitude * Math.Sin(phase + (Math.Tau * hz * i / RateHz)))
            .Select(rhythm => (float)(rhythm + (NoiseMicrovolts * (Random.NextDouble() - 0.5))));
    }
}
