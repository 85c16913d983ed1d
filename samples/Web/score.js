// Scores one window with onnxruntime-web. Usage: npm install, then node score.js MODEL.onnx WINDOW
// WINDOW holds float32 microvolts, channel after channel, with both margins.
// In a browser, fetch the two in place of readFile. The result is in the order of the model's eegml.classes.
import { readFile } from "node:fs/promises";

// Not "onnxruntime-web/webgpu": that bundle lacks float64, which covariance and csp compute in.
import * as ort from "onnxruntime-web";

const [model, window] = await Promise.all(process.argv.slice(2, 4).map((path) => readFile(path)));

const session = await ort.InferenceSession.create(model);
const [, channels, samples] = session.inputMetadata[0].shape;
const signal = new ort.Tensor("float32", new Float32Array(Uint8Array.from(window).buffer), [1, channels, samples]);
const { probabilities } = await session.run({ signal });
console.log(JSON.stringify([...probabilities.data]));
