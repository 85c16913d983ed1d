// Scores one window with ML.NET alone. Usage: PlainMLNet MODEL.zip WINDOW
// WINDOW holds float32 microvolts, channel after channel, with both margins. Set ORT_DISABLE_TELEMETRY=1.
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.ML;
using Microsoft.ML.Data;

var signal = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(args[1])).ToArray();

var ml = new MLContext();
var model = ml.Model.Load(args[0], out var schema);
using var owned = model as IDisposable;
var scored = model.Transform(ml.Data.LoadFromEnumerable([new Window(signal)], schema));
Console.WriteLine(JsonSerializer.Serialize(scored.GetColumn<float[]>("probabilities").Single()));

internal sealed record Window([property: ColumnName("signal")] float[] Signal);
