// Says who is in a recording. Usage: Predict MODEL RECORDING
using EegMl.Scoring;
using EegMl.Signals;

using var model = EegModel.Load(args[0]);
var prediction = model.Predict(RecordingFile.Read(args[1]));
Console.WriteLine($"{prediction.Class} ({prediction.Probability:P0} over {prediction.Windows.Count} windows)");
