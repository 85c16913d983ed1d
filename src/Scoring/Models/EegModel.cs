using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>A saved model, from raw signal to classes. One instance can serve many threads.</summary>
public sealed partial class EegModel : IDisposable
{
    private const int LeastBatchesAtOnce = 16;

    private readonly ModelRunner runner;
    private readonly SignalQuality quality;

    /// <summary>For a calibrated model, the one whose graph it shares.</summary>
    private readonly EegModel? owner;
    private volatile bool disposed;

    private EegModel(ModelFile file)
    {
        Path = file.Path;
        Info = file.Info;
        EmbeddingSize = file.EmbeddingSize;
        Hash = ModelFile.HashOf(file.Graph);
        try
        {
            quality = new SignalQuality(Info);
        }
        catch (InvalidDataException error)
        {
            throw ModelFile.Damaged(Path, error);
        }

        runner = new ModelRunner(file);
    }

    /// <summary>What the model takes and gives.</summary>
    public ModelInfo Info { get; }

    /// <summary>
    /// The SHA-256 of the graph in lower-case hexadecimal, which the <c>.zip</c> and the <c>.onnx</c> of one model
    /// share.
    /// </summary>
    public string Hash { get; }

    internal string Path { get; }

    internal int EmbeddingSize { get; }

    /// <summary>Loads a <c>model.zip</c> or a <c>model.onnx</c>.</summary>
    /// <exception cref="BadInputException">
    /// The file is missing, damaged, over the limits, not an EegMl model or from a newer version.
    /// </exception>
    public static EegModel Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new EegModel(ModelFile.Read(path));
    }

    /// <summary>
    /// Scores every window. Channels are matched by name, and the signal is resampled and repaired as the model needs.
    /// </summary>
    /// <exception cref="BadInputException">An electrode is missing, or no window can be cut.</exception>
    public Prediction Predict(Recording recording) => Predict(recording, null, keepsEmbeddings: true);

    /// <summary>
    /// Scores the windows at these annotations, in place of those that the model learnt from: at cues whose class is
    /// withheld, for one. The windows have the model's length and offset.
    /// </summary>
    /// <exception cref="BadInputException">
    /// An electrode is missing, or no window lies at such an annotation.
    /// </exception>
    public Prediction Predict(Recording recording, IReadOnlyList<string> events)
    {
        ArgumentNullException.ThrowIfNull(events);
        return Predict(recording, events, keepsEmbeddings: true);
    }

    /// <summary>
    /// Starts to score signal that arrives piece by piece at the model's rate, in consecutive windows.
    /// </summary>
    public StreamScorer OpenStream() => OpenStream(Info.RateHz);

    /// <summary>Starts to score signal that arrives piece by piece at any rate.</summary>
    /// <param name="rateHz">Samples in a second. Another rate than the model's is resampled as a file would be.</param>
    /// <param name="events">
    /// The labels, given to <see cref="StreamScorer.Mark"/>, to cut at. Null for consecutive windows.
    /// </param>
    /// <exception cref="BadInputException">The rate is no sampling rate, or is far too low for the model.</exception>
    public StreamScorer OpenStream(double rateHz, IReadOnlyList<string>? events = null)
    {
        new ReadOptions { RateHz = rateHz }.Check();
        var differs = new Montage(Info.Channels, Info.RateHz).Resampling("The stream", rateHz) is not null;
        return new StreamScorer(
            this, differs ? new Resampler(rateHz, Info.RateHz) : null, events is null ? null : PlanAt(events));
    }

    /// <summary>Frees the graph. The model's streams and galleries cannot score afterwards.</summary>
    public void Dispose()
    {
        disposed = true;
        if (owner is null)
        {
            runner.Dispose();
        }
    }

    /// <summary>Scores one made-up window, so that the first real one waits for no compiler.</summary>
    internal void WarmUp()
    {
        var random = new Random(0);
        var stream = OpenStream();
        stream.Push(
            [.. Enumerable.Range(0, Info.Channels.Count * Info.WindowSamples).Select(_ => 50 * random.NextSingle())]);
        stream.Flush();
    }

    /// <summary>Scores windows that come with their margins.</summary>
    internal WindowPrediction[] Score(
        WindowSet inputs, IReadOnlyList<(long Start, string? Event)> places, bool keepsEmbeddings = true)
    {
        ThrowIfDisposed();
        var (probabilities, embeddings) = runner.Run(inputs, calibration);
        var windows = new WindowPrediction[inputs.Count];
        Workers.For(inputs.Count, () => new float[inputs.Shape.Size], (row, input) =>
        {
            inputs.Read(row, input);
            var finite = TensorPrimitives.IsFiniteAll<float>(probabilities.Row(row))
                && TensorPrimitives.IsFiniteAll<float>(embeddings.Row(row));
            windows[row] = new WindowPrediction(MostProbable(probabilities.Row(row)), [.. probabilities.Row(row)])
            {
                StartSeconds = places[row].Start / Info.RateHz,
                Event = places[row].Event is { Length: > 0 } known ? known : null,
                Embedding = keepsEmbeddings ? [.. embeddings.Row(row)] : [],
                Fault = quality.Fault(input) ?? (finite ? null : "the values are too large to score"),
                ModelHash = Hash,
            };
        });
        return windows;
    }

    /// <param name="recording">In memory or on disk.</param>
    /// <param name="events">The annotations to cut at, or null for the model's own windows.</param>
    /// <param name="keepsEmbeddings">
    /// Embeddings can take as much memory as the signal, and few callers need them.
    /// </param>
    internal Prediction Predict(Recording recording, IReadOnlyList<string>? events, bool keepsEmbeddings)
    {
        ArgumentNullException.ThrowIfNull(recording);
        var conformed = new Montage(Info.Channels, Info.RateHz).Conform(recording, Info.RepairShare);
        var warnings = conformed.Warnings.ToList();
        var positions = events is null ? Cut(conformed, warnings) : CutAt(events, conformed, warnings);
        var inputs = new Margined(Info, conformed, positions);
        var scorer = NeedsCalibration ? Calibrate([Measure(inputs)], recording.Path) : this;
        var windows = Pieces(inputs, $"Scoring {System.IO.Path.GetFileName(recording.Path)}")
            .SelectMany(rows => scorer.Score(
                inputs.Take(rows), [.. rows.Select(row => ((long)positions[row].Start, positions[row].Event))],
                keepsEmbeddings))
            .ToArray();
        if (windows.Any(window => !window.Probabilities.All(float.IsFinite)))
        {
            throw new BadInputException(
                $"{recording.Path} holds values too large for {Path} to score. Check the file's unit, or give --unit.");
        }

        if (windows.Where(window => window.Fault is not null).ToList() is [var first, ..] faulty)
        {
            warnings.Add($"{recording.Path}: {faulty.Count} of {windows.Length} windows are unsound. "
                + FormattableString.Invariant($"In the first, at {first.StartSeconds:0.##} s, {first.Fault}."));
        }

        var fault = SignalQuality.Majority([.. windows.Select(window => window.Fault)]);
        if (fault is null && quality.Fault(conformed) is { } ofWhole)
        {
            fault = ofWhole;
            warnings.Add($"{recording.Path} does not look like EEG: {fault}.");
        }

        float[] pooled = [.. Info.Classes.Select((_, label) => windows.Average(window => window.Probabilities[label]))];
        return new Prediction(MostProbable(pooled), [.. pooled])
        {
            Windows = [.. windows],
            Warnings = [.. warnings],
            Fault = fault,
        };
    }

    /// <summary>The windows' indices, in whole batches of the graph and enough at a time for every thread.</summary>
    private static IEnumerable<int[]> Pieces(WindowSet windows, string activity)
    {
        using var step = WorkStep.Begin(activity, windows.Count);
        var most = GraphSession.BatchRows(windows.Shape.Size) * Math.Max(LeastBatchesAtOnce, 2 * Workers.Threads);
        foreach (var rows in Enumerable.Range(0, windows.Count).Chunk(most))
        {
            yield return rows;
            step?.Advance(rows.Length);
        }
    }

    private void ThrowIfDisposed() => ObjectDisposedException.ThrowIf(disposed || owner?.disposed == true, this);

    private string MostProbable(ReadOnlySpan<float> probabilities) =>
        Info.Classes[TensorPrimitives.IndexOfMax(probabilities)];

    /// <summary>A name that the model learnt from keeps its class. Any other has the empty one.</summary>
    private WindowPlan PlanAt(IReadOnlyList<string> events)
    {
        var own = new WindowPlan(Info.WindowSamples, Info.StepSamples) { Events = Info.Events, Rules = Info.Cutting };
        return own with
        {
            Events = events.Distinct()
                .ToDictionary(name => name, name => own.ClassOf(new Annotation(0, 0, name)) ?? ""),
            OffsetSeconds = Info.OffsetSeconds,
            Rules = new CutRules { ThroughEvents = Info.ThroughEvents },
        };
    }

    private IReadOnlyList<WindowPosition> CutAt(
        IReadOnlyList<string> events, Recording conformed, List<string> warnings)
    {
        var found = events.Distinct().ToDictionary(name => name, name => EventNames.Resolve(name, [conformed.Events]));
        var matches = found.ToDictionary(name => name.Key, name => name.Value ?? EventMatch.Label);
        var plan = PlanAt(events);
        var positions = events.Count == 0
            ? []
            : (plan with { Rules = plan.Rules! with { Matches = matches } }).Cut(conformed);
        var absent = found.Keys.Where(name => found[name] is null).ToList();
        if (positions.Count > 0)
        {
            warnings.AddRange(
                absent.Count == 0 ? [] : [$"{conformed.Path} has no annotation {Spelling.List(absent)}."]);
            return positions;
        }

        var labels = conformed.Events.Select(item => item.Label).Distinct();
        throw new BadInputException(absent is [var typed, ..]
            ? $"{conformed.Path} has no annotation {Spelling.List(absent)} for --events to cut at. "
                + Spelling.Hint(typed, labels)
            : FormattableString.Invariant($"{conformed.Path} has no unbroken {Info.WindowSeconds:0.##} s of signal ")
                + $"at the annotations of --events ({Spelling.List(events)}). "
                + "Name others, or give a longer recording.");
    }

    private IReadOnlyList<WindowPosition> Cut(Recording conformed, List<string> warnings)
    {
        var plan = new WindowPlan(Info.WindowSamples, Info.StepSamples) { Rules = Info.Cutting };
        var positions = (plan with { Events = Info.Events, OffsetSeconds = Info.OffsetSeconds }).Cut(conformed);
        if (positions.Count == 0 && Info.Events.Count > 0)
        {
            warnings.Add($"{conformed.Path} has no window at the annotations that the model learnt from "
                + $"({Spelling.List(Info.Events.Keys)}): scored in consecutive windows.");
            positions = plan.Cut(conformed);
        }

        return positions.Count > 0 ? positions : throw new BadInputException(
            FormattableString.Invariant($"{conformed.Path} is too short: the model needs {Info.WindowSeconds:0.##} s ")
            + "of unbroken signal. Give a longer recording.");
    }

    /// <summary>Windows with their margins, each read from the recording only when it is asked for.</summary>
    private sealed class Margined(ModelInfo info, Recording recording, IReadOnlyList<WindowPosition> positions)
        : WindowSet(info.Input, positions.Count)
    {
        public override void Read(int index, Span<float> destination) =>
            Windowing.CopyWithMargin(
                recording, positions[index].Start, info.WindowSamples, info.MarginSamples, destination);
    }
}
