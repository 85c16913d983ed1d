// Scores one window with ONNX Runtime alone. Usage: PlainOnnx MODEL.onnx WINDOW
// WINDOW holds float32 microvolts, channel after channel, with both margins. Set ORT_DISABLE_TELEMETRY=1.
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.ML.OnnxRuntime;

var signal = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(args[1])).ToArray();

using var session = new InferenceSession(args[0]);
var classes = JsonSerializer.Deserialize<string[]>(session.ModelMetadata.CustomMetadataMap["eegml.classes"])!;
var shape = session.InputMetadata["signal"].Dimensions;
using var input = OrtValue.CreateTensorValueFromMemory(signal, [1, shape[1], shape[2]]);
using var options = new RunOptions();
using var outputs = session.Run(options, ["signal"], [input], ["probabilities"]);
var probabilities = outputs[0].GetTensorDataAsSpan<float>().ToArray();
Console.WriteLine(JsonSerializer.Serialize(classes.Zip(probabilities).ToDictionary()));
