using System.Diagnostics;
using Microsoft.ML;
using Microsoft.ML.Data;
using TorchSharp;

namespace EegMl.Networks.Tests;

/// <summary>What every entry of the catalog promises.</summary>
public sealed class ContractTests
{
    public static TheoryData<string> Names => [.. NetworkCatalog.All.Select(network => network.Name).Where(name => name != "moment")];

    public static TheoryData<string, string> Variants =>
    [
        .. NetworkCatalog.All.SelectMany(network => network is Moment
            ? new[] { (network.Name, "tuning=none"), (network.Name, "tuning=head, join-channels=true"), (network.Name, "tuning=full") }
            : network is SpdNet ? [(network.Name, "width=0.25, gain=0.1"), (network.Name, "lags=3, margin=0.2, head-shrinkage=0")]
            : [(network.Name, "width=0.25, noise=0.1, channel-dropout=0.1"), (network.Name, $"size=paper, width={(network is CnnBiLstm ? "0.1" : "0.5")}")]),
        ("eegnet", "keep-timing=true, average-epochs=1"),
    ];

    [Theory]
    [MemberData(nameof(Variants))]
    public void Torch_ONNX_Runtime_and_the_reloaded_zip_agree_after_training(string name, string options)
    {
        using var folder = new TempFolder();
        var network = Rhythms.Parse($"{name}({options}, epochs=2, batch-size=8, learning-rate=0.003, {(name == "moment" ? Checkpoint.Write(folder) : "")})");
        var data = Rhythms.Make(perClass: 5);
        using var run = new TrainingRun(network, data.Windows, data.Labels, new(Seed: 0));
        var before = run.Model.Parameters.Select(weights => weights.Read().ToArray()).ToList();
        var trained = run.Train();

        var batch = torch.tensor(data.Rows.Data, run.Blueprint.Windows.Shape.With(0, data.Rows.Rows).Longs());
        var views = run.Model.Run(run.Model.Run(batch, false, run.Blueprint.Prepared)[0], false, run.Blueprint.AllViews)[0];
        var inTorch = run.Model.Run(views, false, run.Blueprint.Scores, run.Blueprint.Embedding);
        Assert.All(before.Zip(run.Model.Parameters).Where(pair => pair.Second.dim() > 1), pair => Assert.NotEqual(pair.First, pair.Second.Read().ToArray()));
        Assert.Equal(run.Blueprint.Nodes.Sum(node => node.Parameters), run.Model.Parameters.Sum(weights => weights.numel()));
        Rhythms.AssertClose(inTorch[0].Read().ToArray(), data.Run(trained).Data);
        Rhythms.AssertClose(inTorch[1].Read().ToArray(), data.Run(trained, "embedding").Data);

        var (ml, view) = (new MLContext(), EstimatorTests.View(data));
        using var fitted = ml.MulticlassClassification.Trainers.EegNetwork(network, data.Shape).Fit(view);
        ml.Model.Save(fitted, view.Schema, folder["model.zip"]);
        using var reloaded = new TransformerChain<ITransformer>(ml.Model.Load(folder["model.zip"], out _));
        var fromZip = VectorColumn.Read(reloaded.Transform(view), ["Score", "Embedding"]);
        Rhythms.AssertClose(inTorch[0].softmax(1).Read().ToArray(), fromZip[0].Data);
        Rhythms.AssertClose(inTorch[1].Read().ToArray(), fromZip[1].Data);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_default_size_learns_simulated_rhythms(string name)
    {
        var trained = Rhythms.Make(perClass: 20).Train($"{name}(width=0.25, batch-size=16, epochs={(name == "cnn-bilstm" ? 2 : 12)})");
        Assert.InRange(Rhythms.Make(seed: 2).Accuracy(trained), 0.9, 1);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_short_training_leaves_usable_batch_statistics_with_any_seed(int seed)
    {
        var trained = Rhythms.Make(perClass: 20).Train("cnn-spectrogram(width=0.25, batch-size=16, epochs=12)", new(seed));
        Assert.InRange(Rhythms.Make(seed: 2).Accuracy(trained), 0.9, 1);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_default_size_and_its_search_space_suit_any_usual_window(string name)
    {
        var network = Rhythms.Parse(name);
        foreach (var shape in from channels in new[] { 2, 19, 64 }
                              from rate in new[] { 100, 128, 173.61, 1000 }
                              from seconds in new[] { 0.25, 1.3, 10 }
                              select new WindowShape(PaperTests.PhysioNet[..channels], rate, (int)(rate * seconds)))
        {
            Assert.InRange(network.Cost(shape, 5), 1e3, 1e11);
        }

        Assert.Equal(["LearningRate", "WeightDecay", "BatchSize", "Width"], network.Space(Rhythms.Small).Select(dimension => dimension.Property));
        foreach (var variant in network.Space(Rhythms.Small).SelectMany(axis => axis.Values.Select(value => StageText.With(network, axis.Property, value))))
        {
            Assert.Equal(variant, Rhythms.Parse(variant.ToString()));
            Assert.True(variant.Cost(Rhythms.Small, 2) > 0);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Short_windows_from_one_or_two_unplaced_channels_train_and_a_flat_one_scores(string name)
    {
        foreach (var channels in new string[][] { ["EEG 001"], ["EEG 001", "EEG 002"] })
        {
            var data = Rhythms.Make(new WindowShape(channels, 100, 25), perClass: 3);
            data.Rows.Row(0).Clear();
            Assert.All(data.Run(data.Train($"{name}(epochs=1, width=0.1)")).Data, score => Assert.True(float.IsFinite(score)));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_search_starts_with_options_that_can_be_laid_out_and_leaves_a_papers_network_alone(string name)
    {
        var network = Rhythms.Parse(name);
        foreach (var task in new NetworkTask[] { new(true, false), new(false, true), new(false, false) })
        {
            Assert.True(network.For(task).Cost(Rhythms.Small, 3) > 0);
            Assert.Equal(network with { Size = NetworkSize.Paper }, (network with { Size = NetworkSize.Paper }).For(task));
        }
    }

    [Fact]
    public void Nothing_loads_libtorch_before_training()
    {
        var method = $"{GetType().FullName}.{nameof(In_a_fresh_process_describing_leaves_libtorch_unloaded)}";
        var start = new ProcessStartInfo("dotnet", [GetType().Assembly.Location, "-explicit", "only", "-method", method]) { RedirectStandardOutput = true };
        using var process = Process.Start(start);
        Assert.Contains("Total: 1, Errors: 0, Failed: 0, Skipped: 0, Not Run: 0", process.StandardOutput.ReadToEnd());
    }

    [Fact(Explicit = true)]
    public void In_a_fresh_process_describing_leaves_libtorch_unloaded()
    {
        using var folder = new TempFolder();
        foreach (var network in NetworkCatalog.All.Select(network => network is Moment ? Rhythms.Parse($"moment({Checkpoint.Write(folder)})") : network))
        {
            _ = (network.ToString(), network.Space(Rhythms.Small), network.Cost(Rhythms.Small, 2));
        }

        using var process = Process.GetCurrentProcess();
        Assert.DoesNotContain(process.Modules.Cast<ProcessModule>(), module => module.ModuleName.Contains("torch_cpu", StringComparison.Ordinal));
    }
}
