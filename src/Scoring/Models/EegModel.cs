using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>A saved model, from raw signal to classes. One instance can serve many threads.</summary>
public sealed class EegModel : IDisposable
{
    private readonly ModelRunner runner;
    private volatile bool disposed;

    private EegModel(ModelFile file)
    {
        (Path, Info, EmbeddingSize) = (file.Path, file.Info, file.EmbeddingSize);
        Hash = ModelFile.HashOf(file.Graph);
        runner = new ModelRunner(file);
    }

    /// <summary>What the model takes and gives.</summary>
    public ModelInfo Info { get; }

    /// <summary>The SHA-256 of the graph in lower-case hexadecimal, which the <c>.zip</c> and the <c>.onnx</c> of one model share.</summary>
    public string Hash { get; }

    internal string Path { get; }

    internal int EmbeddingSize { get; }

    /// <summary>Loads a <c>model.zip</c> or a <c>model.onnx</c>.</summary>
    /// <exception cref="BadInputException">The file is missing, damaged, over the limits, not an EegMl model or from a newer version.</exception>
    public static EegModel Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new EegModel(ModelFile.Read(path));
    }

    /// <summary>Scores every window. Channels are matched by name, and the signal is resampled and repaired as the model needs.</summary>
    /// <exception cref="BadInputException">An electrode is missing, or no window can be cut.</exception>
    public Prediction Predict(Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        var conformed = new Montage(Info.Channels, Info.RateHz).Conform(recording, Info.RepairShare);
        var warnings = conformed.Warnings.ToList();
        var positions = Cut(conformed, warnings);
        var windows = Score(new Margined(Info, conformed, positions), [.. positions.Select(position => ((long)position.Start, position.Event))]);
        if (windows.Any(window => !window.Probabilities.All(float.IsFinite)))
        {
            throw new BadInputException($"{recording.Path} holds values too large for {Path} to score. Check the file's unit, or give --unit.");
        }

        if (windows.Where(window => window.Fault is not null).ToList() is [var first, ..] faulty)
        {
            warnings.Add(FormattableString.Invariant(
                $"{recording.Path}: {faulty.Count} of {windows.Length} windows are unsound. In the first, at {first.StartSeconds:0.##} s, {first.Fault}."));
        }

        float[] pooled = [.. Info.Classes.Select((_, label) => windows.Average(window => window.Probabilities[label]))];
        return new Prediction(MostProbable(pooled), [.. pooled]) { Windows = [.. windows], Warnings = [.. warnings] };
    }

    /// <summary>Starts to score signal that arrives piece by piece.</summary>
    public StreamScorer OpenStream() => new(this);

    /// <summary>Frees the graph. The model's streams and galleries cannot score afterwards.</summary>
    public void Dispose()
    {
        disposed = true;
        runner.Dispose();
    }

    /// <summary>Scores windows that come with their margins.</summary>
    internal WindowPrediction[] Score(WindowSet inputs, IReadOnlyList<(long Start, string? Event)> places)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        var (probabilities, embeddings) = runner.Run(inputs);
        var windows = new WindowPrediction[inputs.Count];
        Workers.For(inputs.Count, () => new float[inputs.Shape.Size], (row, input) =>
        {
            inputs.Read(row, input);
            var finite = TensorPrimitives.IsFiniteAll<float>(probabilities.Row(row)) && TensorPrimitives.IsFiniteAll<float>(embeddings.Row(row));
            windows[row] = new WindowPrediction(MostProbable(probabilities.Row(row)), [.. probabilities.Row(row)])
            {
                StartSeconds = places[row].Start / Info.RateHz,
                Event = places[row].Event,
                Embedding = [.. embeddings.Row(row)],
                Fault = Fault(input) ?? (finite ? null : "the values are too large to score"),
                ModelHash = Hash,
            };
        });
        return windows;
    }

    private string MostProbable(ReadOnlySpan<float> probabilities) => Info.Classes[TensorPrimitives.IndexOfMax(probabilities)];

    private string? Fault(float[] input) => Info.Channels
        .Select((name, channel) =>
            SignalQuality.Fault(name, input.AsSpan((channel * Info.Input.Samples) + Info.MarginSamples, Info.WindowSamples), Info.RateHz))
        .FirstOrDefault(fault => fault is not null);

    private IReadOnlyList<WindowPosition> Cut(Recording conformed, List<string> warnings)
    {
        var plan = new WindowPlan(Info.WindowSamples, Info.StepSamples) { Rules = Info.Cutting };
        var positions = (plan with { Events = Info.Events, OffsetSeconds = Info.OffsetSeconds }).Cut(conformed);
        if (positions.Count == 0 && Info.Events.Count > 0)
        {
            warnings.Add($"{conformed.Path} has no window at the annotations that the model learnt from ({Spelling.List(Info.Events.Keys)}): "
                + "scored in consecutive windows.");
            positions = plan.Cut(conformed);
        }

        return positions.Count > 0 ? positions : throw new BadInputException(FormattableString.Invariant(
            $"{conformed.Path} is too short: the model needs {Info.WindowSeconds:0.##} s of unbroken signal. Give a longer recording."));
    }

    private sealed class Margined(ModelInfo info, Recording recording, IReadOnlyList<WindowPosition> positions) : WindowSet(info.Input, positions.Count)
    {
        public override void Read(int index, Span<float> destination) =>
            Windowing.CopyWithMargin(recording, positions[index].Start, info.WindowSamples, info.MarginSamples, destination);
    }
}
