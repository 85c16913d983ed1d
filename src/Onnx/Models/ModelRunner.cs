using EegMl.Core;
using Microsoft.ML.OnnxRuntime;

namespace EegMl.Onnx;

/// <summary>Runs a saved model: its graph in batches or, where ML.NET steps come before the graph, the whole archive through ML.NET. Thread-safe.</summary>
internal sealed class ModelRunner : IDisposable
{
    private readonly ModelFile file;
    private readonly IDisposable? engine;
    private readonly Func<WindowSet, Matrix[]> run;

    public ModelRunner(ModelFile file)
    {
        this.file = file;
        try
        {
            if (file.HasPrefix)
            {
                var context = new OnnxContext();
                engine = context;
                using var zip = File.OpenRead(file.Path);
                var model = context.Load(zip);
                run = windows =>
                    VectorColumn.Read(model.Transform(new MatrixView((ModelFile.Signal, windows.ToMatrix()))), [ModelFile.Probabilities, ModelFile.Embedding]);
            }
            else
            {
                var session = new GraphSession(file.Graph);
                engine = session;
                run = windows => session.Run(windows, ModelFile.Probabilities, ModelFile.Embedding);
            }
        }
        catch (Exception error) when (IsTheFilesFault(error))
        {
            Dispose();
            throw ModelFile.Damaged(file.Path, error);
        }
    }

    /// <summary>A row of each for each window, which comes with its margins.</summary>
    public (Matrix Probabilities, Matrix Embeddings) Run(WindowSet windows)
    {
        try
        {
            var results = run(windows);
            return windows.Count == 0 || (results[0].Columns, results[1].Columns) == (file.Info.Classes.Count, file.EmbeddingSize)
                ? (results[0], results[1])
                : throw ModelFile.Damaged(file.Path, new InvalidDataException("its results have not the size that it states"));
        }
        catch (Exception error) when (error is OnnxRuntimeException or (InvalidOperationException and not ObjectDisposedException))
        {
            // ML.NET wraps whatever a step throws on one of its own threads.
            throw error.InnerException switch
            {
                OperationCanceledException cancelled => cancelled,
                BadInputException cause => new BadInputException($"{file.Path}: {cause.Message}", error),
                _ => ModelFile.Damaged(file.Path, error),
            };
        }
    }

    public void Dispose() => engine?.Dispose();

    // ML.NET reports a bad archive with whatever its readers throw.
    private static bool IsTheFilesFault(Exception error) =>
        error is not (TypeInitializationException or DllNotFoundException or OutOfMemoryException or IOException) || error is EndOfStreamException;
}
