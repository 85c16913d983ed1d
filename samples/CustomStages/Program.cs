// Searches simulated people with a feature, a learner and a file format that are not EegMl's.
// Usage: CustomStages [FOLDER]             searches, and keeps the data and the run if a folder is named
//        CustomStages MODEL RECORDING      scores with a saved model, which may need this program's stages
using CustomStages;
using EegMl.AutoML;
using EegMl.Scoring;
using EegMl.Signals;
using Microsoft.ML;

if (args is [var modelFile, var recordingFile])
{
    Predict(modelFile, recordingFile);
    return;
}

var folder = args is [var named] ? named : Directory.CreateTempSubdirectory("custom-stages-").FullName;
var settings = new ExperimentSettings
{
    Data = SimulatedLab.WriteManifest(Path.Combine(folder, "data")),
    Formats = [new LabFormat()],
    Test = "session=3",
    Trials = 8,
    Out = Path.Combine(folder, "run"),
};

var experiment = new MLContext().Eeg().CreateExperiment(settings).WithStages(new LineLength(), new NearestRecording());
var result = experiment.Run();

Console.WriteLine("Validation on simulated people:");
foreach (var trial in result.Leaderboard)
{
    Console.WriteLine($"{trial.Validation,8:P1}  {trial.Pipeline}");
}

Console.WriteLine($"The winner on another session: {result.Test.BalancedAccuracy:P1}");

// NearestRecording has no ONNX form, so this model calls the code in this program.
var own = result.Leaderboard.First(trial => trial.Pipeline.Contains("nearest-recording", StringComparison.Ordinal));
experiment.Export(Path.Combine(folder, "own.zip"), own.Number);
Predict(Path.Combine(folder, "own.zip"), Directory.GetFiles(Path.Combine(folder, "data", "S01"), "*session3*.lab")[0]);

if (args is [])
{
    Directory.Delete(folder, recursive: true);
}

static void Predict(string modelFile, string recordingFile)
{
    using var model = EegModel.Load(modelFile);
    var prediction = model.Predict(RecordingFile.Read(recordingFile, new ReadOptions { Formats = [new LabFormat()] }));
    Console.WriteLine($"{Path.GetFileName(recordingFile)} is {prediction.Class} ({prediction.Probability:P0})");
}
