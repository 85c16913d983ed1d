using System.Runtime.InteropServices;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Signals;
using EegMl.Trainers;

namespace EegMl.AutoML.Tests;

/// <summary>The feature, learner and reader of docs/architecture.md.</summary>
public sealed class ExtensionExampleTests
{
    [Fact]
    public void The_example_feature_and_learner_fit_and_export()
    {
        using var study = new Simulated();
        using var plan = Simulated.Plan(
            study.Settings with { Target = "state", Data = study.Rewrite(rows => rows.ForEach(row => row["state"] = row["subject"] == "S01" ? "a" : "b")) });
        var fitter = plan.Fitter(0);
        var fitted = fitter.Fit(new Pipeline(new Preprocessing(), [new Energy()], new SimpleLda { Shrinkage = 0.5 }), fitter.Final);
        var model = new FittedModel(new Trial { Number = 1, Pipeline = "", Status = TrialStatus.Done }, [(fitted, 1)]);

        plan.Exporter(fitter).Save(model, null, study.Folder["model.onnx"]);

        Assert.Equal("energy > simple-lda(shrinkage=0.5)", ModelFile.Read(study.Folder["model.onnx"]).Info.Pipeline);
    }

    [Fact]
    public void The_example_reader_reads()
    {
        using var folder = new TempFolder();

        var recording = new RawReader().Read(folder.Write("a.f32", BitConverter.GetBytes(1.5f)), new ReadOptions { RateHz = 100 }).Single();

        Assert.Equal([1.5f], recording.Samples[0]);
    }

    public sealed record Energy : Feature
    {
        internal override string Name => "energy";
        internal override int Width(WindowShape shape) => shape.Channels.Count;
        internal override double Cost(WindowShape shape) => shape.Size;
        internal override FittedFeature Fit(WindowSet training, Labels? labels) => new Fitted(training.Shape);

        private sealed class Fitted(WindowShape shape) : PackedFeature(shape, ["broadband/energy"])
        {
            public override void Compute<T>(Span<T> signal, Span<T> results) => results[0] = T.Log(PackMath.Dot<T>(signal, signal) + T.Of(1));
            public override Value Write(Value windows) => ((windows * windows).Sum(2) + 1).Apply("Log");
        }
    }

    public sealed record SimpleLda : Learner
    {
        public double Shrinkage { get; init; } = 0.1;

        internal override string Name => "simple-lda";
        internal override IReadOnlyList<Dimension> Space(WindowShape shape) => [Dimension.Steps(nameof(Shrinkage), 0.01, 0.1, 0.5)];
        internal override double Cost(int rows, int columns, int classes) => Discriminant.Cost(rows, columns, classes);
        internal override FittedLearner Fit(TrainingSet training) => new Lda { Shrinkage = Shrinkage }.Fit(training);
    }

    internal sealed class RawReader : IRecordingReader
    {
        public string Format => "raw floats";
        public IReadOnlyList<string> Extensions => [".f32"];
        public bool Recognizes(ReadOnlySpan<byte> head) => false;

        public IReadOnlyList<Recording> Read(string path, ReadOptions options) =>
        [
            new Recording
            {
                Path = path,
                RateHz = options.RateHz ?? throw new BadInputException($"{path} states no rate. Give --rate."),
                Channels = [Electrodes.Identify("Cz")],
                Samples = [MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(path)).ToArray()],
            },
        ];
    }
}
