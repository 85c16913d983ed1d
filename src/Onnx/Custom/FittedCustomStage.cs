using System.Numerics.Tensors;
using EegMl.Core;
using Microsoft.ML.OnnxRuntime;

namespace EegMl.Onnx;

/// <summary>
/// A user's feature or learner, fitted. Whichever way it enters a model, as a graph or as its saved state, that form is
/// first held against the C# code on a few rows, so that a model never answers otherwise than it was scored.
/// </summary>
/// <param name="Stage">The stage with its options.</param>
/// <param name="Width">The numbers that it writes for a row.</param>
/// <param name="Compute">The user's computation.</param>
/// <param name="ToOnnx">The user's ONNX form, which is called only if the stage has one.</param>
/// <param name="SampleRows">Makes the rows to check on.</param>
internal sealed record FittedCustomStage(
    Stage Stage, int Width, RowFunction Compute, Func<OnnxTensor, OnnxTensor> ToOnnx, Func<Matrix> SampleRows)
{
    // The length of the difference over that of the results. Sums of floats in another order stay far below it.
    private const double Tolerance = 1e-3;

    /// <summary>The windows that a feature reads. Null for a learner.</summary>
    public WindowShape? Shape { get; init; }

    /// <summary>Writes what the stage has learned.</summary>
    public Action<Stream> SaveState { get; init; } = _ => { };

    private string TypeName => Stage.GetType().Name;

    /// <summary>Whether a user's type overrides a virtual method of the class that EegMl gave it.</summary>
    public static bool IsOverridden(Delegate method) =>
        method.Method.DeclaringType != method.Method.GetBaseDefinition().DeclaringType;

    /// <summary>As with every stage, a row with missing values gives NaN, and no other row may.</summary>
    public static void Run(object stage, RowFunction compute, ReadOnlySpan<float> input, Span<float> results)
    {
        if (!TensorPrimitives.IsFiniteAll(input))
        {
            results.Fill(float.NaN);
            return;
        }

        results.Clear();
        compute(input, results);
        if (!TensorPrimitives.IsFiniteAll<float>(results))
        {
            throw new BadInputException(
                $"{stage} gives NaN or infinity for some windows. Look in it for a logarithm of 0 or a division by 0.");
        }
    }

    public void Run(ReadOnlySpan<float> input, Span<float> results) => Run(Stage, Compute, input, results);

    /// <summary>From [batch, channels, samples] or [batch, features] to [batch, width].</summary>
    public Value Write(Value input)
    {
        var sample = SampleRows();
        if (Stage.HasGraph)
        {
            CheckGraph(sample);
            return Operators(input);
        }

        var step = new GraphlessStep(
            Stage.Name,
            $"{TypeName} does not override ToOnnx",
            sample.Columns,
            Width,
            (onnx, data, column) => CustomStageMapping.Steps(Save(sample), onnx, data, column));
        return input.Graph.Outside(step, input);
    }

    private Value Operators(Value input) => ToOnnx(new OnnxTensor(input)).Value.Reshape(0, -1);

    private void CheckGraph(Matrix sample)
    {
        const string WayOut = "Correct ToOnnx, or remove it to save the stage as C#.";
        var graph = new Graph();
        var input = graph.Input("input", Shape is null ? [sample.Columns] : [Shape.Channels.Count, Shape.Samples]);
        graph.Output("output", Operators(input), Width);
        try
        {
            using var session = new GraphSession(graph.ToBytes());
            if (!Agrees(sample, session.Run([sample], "output")[0]))
            {
                throw new BadInputException(
                    $"The ONNX form of {TypeName} gives other numbers than its C# code. {WayOut}");
            }
        }
        catch (OnnxRuntimeException error)
        {
            var cause = error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
            throw new BadInputException($"The ONNX form of {TypeName} does not run: {cause}. {WayOut}", error);
        }
    }

    private SavedStage Save(Matrix sample)
    {
        const string WayOut = "Keep its options and its state in public properties, or override Save and Load.";
        using var state = new MemoryStream();
        try
        {
            SaveState(state);
        }
        catch (Exception error) when (error is NotSupportedException or System.Text.Json.JsonException)
        {
            throw new BadInputException($"{TypeName} cannot be saved: {error.Message} {WayOut}", error);
        }

        var assembly = Stage.GetType().Assembly.GetName().Name!;
        var text = StageText.Format(Stage, all: true);
        var saved = new SavedStage(SavedStage.CurrentFormat, assembly, text, Shape, Width, state.ToArray());
        var restored = saved.Restore();
        var differs = $"{TypeName} gives other numbers once it is saved and loaded. {WayOut}";
        try
        {
            return Agrees(sample, Results(restored, sample)) ? saved : throw new BadInputException(differs);
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            throw new BadInputException(differs, error);
        }
    }

    private Matrix Results(RowFunction compute, Matrix rows)
    {
        var results = new Matrix(rows.Rows, Width);
        for (var row = 0; row < rows.Rows; row++)
        {
            Run(Stage, compute, rows.Row(row), results.Row(row));
        }

        return results;
    }

    private bool Agrees(Matrix sample, Matrix actual)
    {
        var expected = Results(Compute, sample).Data;
        var limit = Tolerance * Math.Max(TensorPrimitives.Norm<float>(expected), Tolerance);
        return actual.Data.Length == expected.Length
            && TensorPrimitives.Distance<float>(expected, actual.Data) <= limit;
    }
}
