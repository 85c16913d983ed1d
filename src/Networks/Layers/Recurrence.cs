using EegMl.Onnx;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Recurrent layers from [rows, steps, inputs] to [rows, steps, directions × units].</summary>
internal static class Recurrence
{
    // torch stacks its gates as input, forget, cell, output, and ONNX as input, output, forget, cell.
    public static Node Lstm(this Node x, int units, bool bothWays = false) => Layer(
        x, "LSTM", units, [0, 3, 1, 2], bothWays,
        () => nn.LSTM(x.Shape[2], units, batchFirst: true, bidirectional: bothWays), []);

    // torch has reset, update, candidate, and ONNX update, reset, candidate.
    public static Node Gru(this Node x, int units) => Layer(
        x, "GRU", units, [1, 0, 2], bothWays: false,
        () => nn.GRU(x.Shape[2], units, batchFirst: true), [("linear_before_reset", 1)]);

    private static Block Layer(
        Node x, string type, int units, int[] gates, bool bothWays,
        Func<nn.Module> create, (string, object)[] attributes)
    {
        string[] directions = bothWays ? ["", "_reverse"] : [""];
        int[] order = [.. gates.SelectMany(gate => Enumerable.Range(gate * units, units))];
        var parameters = (long)directions.Length * order.Length * (x.Shape[2] + units + 2);
        return new Block(x.Shape.With(2, directions.Length * units), x, create, Write)
        {
            Compute = (module, t) => module is LSTM lstm ? lstm.call(t).Item1 : ((GRU)module).call(t).Item1,
            Parameters = parameters,
            Products = (double)parameters * x.Shape[0] * x.Shape[1],
            Kernel = type == "LSTM" ? new LstmKernel(x.Shape[2], units, bothWays) : null,
        };

        Value Write(Value input, Func<string, Value> state)
        {
            Value Stack(string name, params int[] shape)
            {
                var parts = directions.Select(direction => state($"{name}_l0{direction}"));
                return Value.Concat([.. parts.Select(part => part.Gather(0, order).Reshape([1, .. shape]))], 0);
            }

            var bias = Value.Concat([Stack("bias_ih", -1), Stack("bias_hh", -1)], 1);
            var byStep = input.Transpose(1, 0, 2);
            var inputWeights = Stack("weight_ih", order.Length, -1);
            var stateWeights = Stack("weight_hh", order.Length, -1);
            var steps = input.Graph.Op(
                type,
                [byStep, inputWeights, stateWeights, bias],
                [("hidden_size", units), ("direction", bothWays ? "bidirectional" : "forward"), .. attributes]);
            return steps.Transpose(2, 0, 1, 3).Reshape(0, 0, -1);
        }
    }
}
