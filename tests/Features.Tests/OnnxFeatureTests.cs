using System.Runtime.InteropServices;
using EegMl.Core;
using EegMl.Onnx;
using Google.Protobuf;
using Onnx;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

public sealed class OnnxFeatureTests : IDisposable
{
    private static readonly WindowShape Window = Shape(2, samples: 40);
    private readonly TempFolder folder = new();
    private readonly WindowSet windows = Windows(Window, 19);

    private float[] ChannelMeans => [.. windows.ToMatrix().Data.Chunk(Window.Samples).Select(samples => samples.Average())];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(new[] { 2, 40 }, 2)]
    [InlineData(new[] { 1, 2, 40 }, 3)]
    [InlineData(new[] { 40, 2 }, 1)]
    public void Common_input_layouts_are_fed_rightly(int[] axes, int time) => AssertGives(ChannelMeans, Save(Model(axes, x => x.Mean(time))));

    [Fact]
    public void A_model_exported_for_one_window_runs_on_batches()
    {
        var model = Model([2, 40], x => x.Mean(2).Reshape(1, 2));
        model.Graph.Input[0].Type.TensorType.Shape.Dim[0].DimValue = 1;

        AssertGives(ChannelMeans, Save(model));
    }

    [Fact]
    public void A_link_gives_the_model_that_its_target_holds_now()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        var target = Save(Model([2, 40], x => x.Mean(2))).Path;
        var linked = new OnnxFeature { Path = File.CreateSymbolicLink(folder["link.onnx"], target).FullName };
        var first = linked.Fit(windows, null).Transform(windows);

        File.WriteAllBytes(target, Model([2, 40], x => x.Mean(2) * 2).ToByteArray());

        AssertClose(ChannelMeans, first.Data, 1e-5);
        AssertGives([.. ChannelMeans.Select(mean => 2 * mean)], linked);
    }

    [Fact]
    public void An_inner_tensor_can_be_the_feature()
    {
        string inner = null;
        var model = Model([2, 40], x =>
        {
            var means = x.Mean(2);
            inner = means.Name;
            return means.Apply("Softmax");
        });

        AssertGives(ChannelMeans, Save(model) with { Output = inner });
    }

    [Fact]
    public void Older_and_newer_opsets_are_converted()
    {
        var old = Model([2, 40], x => x.Mean(2, keep: true).Apply("Squeeze", ("axes", new[] { 2 })), opset: 11);
        var recent = Model([2, 40], x => x.Graph.Op("ReduceMean", [x, x.Graph.Integers(2)], ("keepdims", 0)).Apply("Gelu"), opset: 20);

        AssertGives(ChannelMeans, Save(old));
        AssertGives([.. ChannelMeans.Select(mean => (float)(mean * MathNet.Numerics.Distributions.Normal.CDF(0, 1, mean)))], Save(recent));
    }

    [Fact]
    public void Weights_in_a_file_beside_the_model_are_embedded()
    {
        var model = Model([2, 40], x => x.Mean(2) * 0);
        var factor = model.Graph.Initializer.Single();
        (factor.RawData, factor.DataLocation) = (ByteString.Empty, TensorProto.Types.DataLocation.External);
        factor.ExternalData.Add([new() { Key = "location", Value = "weights.data" }, new() { Key = "offset", Value = "4" }]);
        var feature = Save(model);

        AssertRefused(feature, "'weights.data'");
        folder.Write("weights.data", MemoryMarshal.AsBytes<float>([7, 3]).ToArray());
        AssertGives([.. ChannelMeans.Select(mean => 3 * mean)], feature);
    }

    [Fact]
    public void An_eegml_model_gets_its_own_channels_and_margin_and_gives_its_embedding()
    {
        var graph = new Graph();
        var means = graph.Input("signal", 1, 140).Slice(2, 50, 90).Mean(2);
        graph.Output("probabilities", means.Apply("Softmax"), 1);
        graph.Output("embedding", means, 1);
        var info = new ModelInfo { Channels = ["O2"], Classes = ["a"], RateHz = 160, WindowSamples = 40, MarginSamples = 50, StepSamples = 40 };
        ModelFile.WriteOnnx(folder["model.onnx"], graph, info);
        ModelFile.WriteOnnx(folder["other.onnx"], graph, info with { Channels = ["T7"] });

        AssertGives([.. ChannelMeans.Where((_, i) => i % 2 == 1)], new OnnxFeature { Path = folder["model.onnx"] });
        AssertRefused(new OnnxFeature { Path = folder["other.onnx"] }, "T7");
    }

    [Fact]
    public void What_cannot_be_used_is_refused_with_the_cause()
    {
        AssertRefused(new OnnxFeature(), "onnx(path=");
        AssertRefused(new OnnxFeature { Path = folder["absent.onnx"] }, "no such file");
        AssertRefused(new OnnxFeature { Path = folder.Write("text.onnx", "not a model") }, "not an ONNX model");
        AssertRefused(new OnnxFeature { Path = folder.Write("empty.onnx", "") }, "not an ONNX model");
        AssertRefused(Save(Model([3, 40], x => x.Mean(2))), "[any, 3, 40], and the windows are [any, 2, 40]");
        AssertRefused(Save(Model([2, 40], x => x.Mean(2))) with { Output = "logits" }, "Its outputs are y");
        AssertRefused(Save(Model([2, 40], x => x.Apply("Mish"), opset: 18)), "with opset 17");
        AssertRefused(Save(Model([2, 40], x => x.Mean(2) - x.Mean(2).Mean(0, keep: true))), "change");
        AssertRefused(Save(Model([2, 40], x => x.Mean(2).ToDouble())), "cannot be used");
    }

    private static ModelProto Model(int[] axes, Func<Value, Value> compute, int opset = 17)
    {
        var graph = new Graph();
        graph.Output("y", compute(graph.Input("x", axes)), 2);
        var model = ModelProto.Parser.ParseFrom(graph.ToBytes());
        model.OpsetImport[0].Version = opset;
        return model;
    }

    private OnnxFeature Save(ModelProto model) => new() { Path = folder.Write($"{Guid.NewGuid():N}.onnx", model.ToByteArray()) };

    private void AssertGives(float[] expected, OnnxFeature feature)
    {
        var fitted = StageText.Parse(feature.ToString(), FeatureRegistry.Known, "feature").Stage.Fit(windows, null);

        Assert.Equal(expected.Length / windows.Count, feature.Width(Window));
        AssertClose(expected, fitted.Transform(windows).Data, 1e-5);
        AssertClose(expected, RunGraph(windows, fitted.Write, fitted.SlotNames.Count).Data, 1e-5);
    }

    private void AssertRefused(OnnxFeature feature, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => feature.Fit(windows, null)).Message;
        Assert.True(message.Contains(cause, StringComparison.Ordinal), message);
    }
}
