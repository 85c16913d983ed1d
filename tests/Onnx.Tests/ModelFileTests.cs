using System.IO.Compression;
using EegMl.Core;
using Microsoft.ML;

namespace EegMl.Onnx.Tests;

public sealed class ModelFileTests : IDisposable
{
    private static readonly ModelInfo Info = new()
    {
        Channels = ["Cz", "Oz"],
        Classes = ["ü", "007"],
        RateHz = 100.5,
        WindowSamples = 4,
        MarginSamples = 1,
        StepSamples = 2,
        Target = "event",
        Events = new Dictionary<string, string> { ["T1"] = "ü", ["T2"] = "007" },
        OffsetSeconds = -0.5,
        RepairShare = 0.02,
        Pipeline = "mean",
        Verification = "{}",
    };

    private static readonly WindowSet Windows = WindowSet.Of(Info.Input, new Matrix(2, 12, [.. Enumerable.Range(0, 24).Select(i => (float)i)]));
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Both_files_hold_one_graph_and_all_of_the_info_in_any_culture()
    {
        Thread.CurrentThread.CurrentCulture = new("de-DE");
        var (zip, onnx) = (ModelFile.Read(Write("m.zip")), ModelFile.Read(Write("m.onnx")));
        Assert.Equal(zip.Graph, onnx.Graph);
        Assert.Equivalent(Info, zip.Info, strict: true);
        Assert.Equal("{}", zip.Info.Verification);
        Assert.Equal("100.5", ModelMetadata.Of(Info)["eegml.rate"]);
        Assert.Equal(File.ReadAllBytes(zip.Path), File.ReadAllBytes(Write("again.zip")));
        using var runner = new ModelRunner(zip);
        Assert.Equal([2.5f, 8.5f, 14.5f, 20.5f], runner.Run(Windows).Embeddings.Data);
    }

    [Fact]
    public void The_zip_is_a_plain_ML_NET_model()
    {
        using var context = new OnnxContext();
        using var file = File.OpenRead(Write("m.zip"));
        var scored = context.Load(file).Transform(new MatrixView(("signal", Windows.ToMatrix())));
        Assert.Equal(1 / (1 + Math.Exp(6)), VectorColumn.Read(scored, "probabilities")[1, 0], 1e-6);
    }

    [Fact]
    public void A_zip_with_a_step_outside_its_graph_runs_through_ML_NET()
    {
        var graph = new Graph();
        var signal = graph.Input("signal", 2, 6);
        var unchanged = new GraphlessStep("copy", "it is ML.NET's", 12, 12, (onnx, data, column) =>
            onnx.Context.Transforms.CopyColumns(column, column).Fit(data));
        Finish(graph, (signal + graph.Outside(unchanged, signal).Reshape(-1, 2, 6)).Mean(2));
        ModelFile.WriteZip(folder["m.zip"], graph, Info);
        using var runner = new ModelRunner(ModelFile.Read(folder["m.zip"]));
        Assert.Equal([5, 17, 29, 41], runner.Run(Windows).Embeddings.Data);
    }

    [Theory]
    [InlineData("eegml.formatVersion", "3", "has format version 3")]
    [InlineData("eegml.formatVersion", null, "is not an EegMl model")]
    [InlineData("eegml.formatVersion", "0", "as its format version")]
    [InlineData("eegml.classes", "[\"a\", \"a\"]", "the same name")]
    [InlineData("eegml.window", "2000000000", "claims 2,000,000,000 samples in a window")]
    [InlineData("eegml.margin", "16000000", "values in one input")]
    [InlineData("eegml.rate", "1e12", "samples in a second")]
    [InlineData("eegml.step", "0", "samples in a step")]
    [InlineData("eegml.window", "5", "input is not what its metadata say")]
    [InlineData("eegml.classes", "[\"a\"]", "probability for each class")]
    [InlineData("eegml.channels", "Cz", "eegml.channels cannot be read")]
    [InlineData("eegml.channels", null, "lacks eegml.channels")]
    public void Wrong_metadata_are_named(string key, string value, string expected)
    {
        var entries = ModelMetadata.Of(Info);
        entries[key] = value;
        var path = folder.Write("m.onnx", Means().ToBytes(entries.Where(entry => entry.Value is not null).ToDictionary()));
        var message = Assert.Throws<BadInputException>(() => ModelFile.Read(path)).Message;
        Assert.StartsWith(path, message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void A_model_over_a_limit_is_not_written()
    {
        var error = Assert.Throws<BadInputException>(() => ModelFile.WriteOnnx(folder["m.onnx"], Means(), Info with { OffsetSeconds = 1e6 }));

        Assert.Contains("seconds from an event", error.Message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void Damage_outside_the_graph_is_noticed()
    {
        using (var zip = ZipFile.Open(Write("m.zip"), ZipArchiveMode.Update))
        {
            using var step = zip.CreateEntry("step", CompressionLevel.NoCompression).Open();
            step.Write("the weights of a filter"u8);
        }

        ModelFile.Read(folder["m.zip"]);
        var bytes = File.ReadAllBytes(folder["m.zip"]);
        bytes[bytes.AsSpan().IndexOf("the weights of a filter"u8)] ^= 1;

        Assert.Contains("checksum", Assert.Throws<BadInputException>(() => ModelFile.Read(folder.Write("m.zip", bytes))).Message);
    }

    [Fact]
    public void An_archive_that_swells_is_refused_before_it_is_unpacked()
    {
        using (var zip = ZipFile.Open(Write("m.zip"), ZipArchiveMode.Update))
        {
            using var padding = zip.CreateEntry("padding").Open();
            padding.Write(new byte[70 << 20]);
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("over the limit", Assert.Throws<BadInputException>(() => ModelFile.Read(folder["m.zip"])).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Theory]
    [InlineData("m.zip")]
    [InlineData("m.onnx")]
    public void A_cut_or_changed_file_gives_a_model_or_a_clear_error(string name)
    {
        var (bytes, random, refused) = (File.ReadAllBytes(Write(name)), new Random(1), 0);
        var graph = ModelFile.Read(folder[name]).Graph;
        for (var i = 0; i < 300; i++)
        {
            var changed = i % 5 == 0 ? bytes[..random.Next(bytes.Length)] : [.. bytes];
            if (i % 5 != 0)
            {
                changed[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
            }

            try
            {
                var file = ModelFile.Read(folder.Write("changed", changed));
                Assert.True(name == "m.onnx" || file.Graph.SequenceEqual(graph));
                using var runner = new ModelRunner(file);
                runner.Run(Windows);
            }
            catch (BadInputException error)
            {
                Assert.StartsWith(folder["changed"], error.Message);
                refused++;
            }
        }

        Assert.InRange(refused, 60, 300);
    }

    private static Graph Means()
    {
        var graph = new Graph();
        return Finish(graph, graph.Input("signal", 2, 6).Mean(2));
    }

    private static Graph Finish(Graph graph, Value embedding)
    {
        graph.Output("probabilities", embedding.Apply("Softmax"), 2);
        graph.Output("embedding", embedding, 2);
        return graph;
    }

    private string Write(string name)
    {
        if (name.EndsWith(".zip", StringComparison.Ordinal))
        {
            ModelFile.WriteZip(folder[name], Means(), Info);
        }
        else
        {
            ModelFile.WriteOnnx(folder[name], Means(), Info);
        }

        return folder[name];
    }
}
