// Searches a data set. Usage: Search MANIFEST RUN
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
var result = experiment.Run(new Progress<ExperimentProgress>(news => Console.Error.WriteLine(news.Message)), cancellation.Token);
Console.WriteLine($"{result.Winner.Pipeline}: {result.Test.BalancedAccuracy:P1}");
