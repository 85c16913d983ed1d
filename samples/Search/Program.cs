// Searches a data set, and tests the winner on its third session. Usage: Search MANIFEST RUN
using EegMl.AutoML;
using Microsoft.ML;

var ml = new MLContext();
var experiment = ml.Eeg().CreateExperiment(new ExperimentSettings
{
    Data = args[0],
    Out = args[1],
    Test = "session=3",
    Trials = 5,
});
using var cancellation = new CancellationTokenSource(TimeSpan.FromMinutes(10));
var progress = new Progress<ExperimentProgress>(news => Console.Error.WriteLine(news.Message));
var result = experiment.Run(progress, cancellation.Token);
Console.WriteLine($"{result.Winner.Pipeline}: {result.Test.BalancedAccuracy:P1}");
