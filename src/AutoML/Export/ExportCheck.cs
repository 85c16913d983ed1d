using System.Diagnostics;
using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>
/// Compares a model's graph with the pipeline that was scored, on some training windows, before anything is saved.
/// </summary>
internal static class ExportCheck
{
    private const int Windows = 8;
    private const int TimedRuns = 5;

    // Differences in probability: the most for any window, and for the median window where every stage is right.
    private const double Tolerance = 1e-3;
    private const double MedianTolerance = 0.02;

    // The difference in a stage's output, as a share of that output's norm.
    private const double StageTolerance = 1e-2;

    /// <summary>
    /// Returns the milliseconds that the graph takes for one window. Throws, naming the stage, where the two differ.
    /// </summary>
    public static double Run(FittedModel model, byte[] graph, PipelineFitter fitter)
    {
        int[] rows = [.. Enumerable.Range(0, Windows)
            .Select(i => (int)((long)i * (fitter.Training.Count - 1) / (Windows - 1))).Distinct()];
        var raw = fitter.Training.Take(rows).Raw(ModelGraph.Margin(model));
        using var session = new GraphSession(graph);
        Matrix[] inputs = [raw, .. Calibration([.. model.Blocks], fitter, rows)];
        var outputs = session.Run(inputs, ModelFile.Probabilities, ModelFile.Embedding);
        var expected = model.Probabilities(fitter, fitter.Training, rows);

        // Training windows are often called with certainty, which would hide a fault: the embedding shows it.
        var differences = rows.Select((_, row) => Difference(expected.Row(row), outputs[0].Row(row))).Order().ToList();
        if (!(differences[^1] <= Tolerance) || !Agree(model.Embeddings(fitter, fitter.Training, rows), outputs[1]))
        {
            // Rounding alone can tip a window over a tree's threshold. That passes if every stage is right and most
            // windows are.
            var stage = model.Members.Select(member => FaultyStage(member.Fitted, fitter, rows))
                .FirstOrDefault(found => found is not null);
            if (stage is not null || !(differences[rows.Length / 2] <= MedianTolerance)
                || double.IsNaN(differences.Sum()))
            {
                throw new InvalidOperationException(
                    $"The ONNX form of {stage?.ToString() ?? model.Trial.Pipeline} "
                    + "differs from the stage that was scored "
                    + FormattableString.Invariant($"(probabilities by {differences[^1]:0.#e0}), ")
                    + "so no model was saved. Export another trial with eegml export.");
            }
        }

        if (inputs is [_, var calibration])
        {
            var zeros = new Matrix(calibration.Rows, calibration.Columns);
            CheckStatistics(model, session.Run([raw, zeros], ModelFile.Statistics)[0], fitter, rows);
        }

        Matrix[] one = [.. inputs.Select(input => input.TakeRows([0]))];
        return Enumerable.Range(0, TimedRuns).Min(_ =>
        {
            var started = Stopwatch.GetTimestamp();
            session.Run(one, ModelFile.Probabilities);
            return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        });
    }

    /// <summary>The graph's second input for these training rows, in a run that adapts. Otherwise nothing.</summary>
    private static Matrix[] Calibration(IReadOnlyList<FeatureBlock> blocks, PipelineFitter fitter, int[] rows) =>
        fitter.Features.Groups is null
            ? []
            : [Matrix.JoinColumns(
                [.. blocks.Select(block => fitter.Features.Calibrations(block, fitter.Training, rows))])];

    /// <summary>Users calibrate with the graph's statistics, so those must be the ones that the run averaged.</summary>
    private static void CheckStatistics(FittedModel model, Matrix statistics, PipelineFitter fitter, int[] rows)
    {
        var sample = fitter.Training.Take(rows);
        var left = 0;
        foreach (var block in model.Blocks)
        {
            var expected = block.Statistics.Transform(fitter.Features.Windows(block.Filter, sample));
            if (!Agree(expected, statistics.TakeColumns([.. Enumerable.Range(left, expected.Columns)])))
            {
                throw new InvalidOperationException(
                    $"The ONNX form of {block.Stage} would calibrate otherwise than the "
                    + "stage that was scored, so no model was saved. Export another trial with eegml export.");
            }

            left += expected.Columns;
        }
    }

    private static Stage? FaultyStage(FittedPipeline fitted, PipelineFitter fitter, int[] rows)
    {
        var sample = fitter.Training.Take(rows);
        var filter = fitted.Blocks[0].Filter;
        var channels = sample.Shape.Channels.Count;
        var samples = sample.Shape.Samples;
        var margin = filter.Preprocessor.Margin;
        var windows = fitter.Features.Windows(filter, sample).ToMatrix();
        int[] padded = [channels, samples + (2 * margin)];
        if (!Matches(sample.Raw(margin), padded, input => filter.Preprocessor.Write(input, samples), windows))
        {
            return fitted.Pipeline.Filter;
        }

        if (fitted.Blocks.FirstOrDefault(block => !IsRight(block)) is { } wrong)
        {
            return wrong.Stage;
        }

        var learner = fitted.Learner;
        var features = Values(fitted.Blocks);
        int[] width = [features.Columns];
        var isRight = Matches(features, width, input => learner.Write(input).Scores, learner.Scores(features))
            && Matches(features, width, input => learner.Write(input).Embedding, learner.Embed(features));
        return isRight ? null : fitted.Pipeline.Learner;

        bool IsRight(FeatureBlock block)
        {
            var second = Calibration([block], fitter, rows);
            Func<Value, Value> write = second is [var calibration]
                ? input => block.Write(input, input.Graph.Input(ModelFile.Calibration, calibration.Columns)).Features
                : block.Fitted.Write;
            return Matches(windows, [channels, samples], write, Values([block]), second);
        }

        Matrix Values(IReadOnlyList<FeatureBlock> blocks) => fitter.Features.Gather(blocks, fitter.Training, rows);
    }

    private static bool Matches(
        Matrix input, int[] shape, Func<Value, Value> write, Matrix expected, params Matrix[] further)
    {
        var graph = new Graph();
        graph.Output("output", write(graph.Input("input", shape)).Reshape(0, -1), expected.Columns);
        using var session = new GraphSession(graph.ToBytes());
        return Agree(expected, session.Run([input, .. further], "output")[0]);
    }

    private static bool Agree(Matrix expected, Matrix actual)
    {
        var allowed = (StageTolerance * TensorPrimitives.Norm<float>(expected.Data)) + 1e-6;
        return TensorPrimitives.Distance<float>(expected.Data, actual.Data) <= allowed;
    }

    private static double Difference(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        var difference = new float[a.Length];
        TensorPrimitives.Subtract(a, b, difference);
        return Math.Abs(TensorPrimitives.MaxMagnitude<float>(difference));
    }
}
