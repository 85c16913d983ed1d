using EegMl.Core;

namespace EegMl.Onnx;

/// <summary>Runs a saved model: its graph in batches or, where ML.NET steps come before the graph, the whole archive through ML.NET. Thread-safe.</summary>
internal sealed class ModelRunner : IDisposable
{
    private readonly string path;
    private readonly IDisposable? engine;
    private readonly Func<WindowSet, Matrix[]> run;

    public ModelRunner(ModelFile file)
    {
        path = file.Path;
        try
        {
            if (file.HasPrefix)
            {
                var context = new OnnxContext();
                engine = context;
                using var zip = File.OpenRead(path);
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
            throw ModelFile.Damaged(path, error);
        }
    }

    /// <summary>A row of each for each window, which comes with its margins.</summary>
    public (Matrix Probabilities, Matrix Embeddings) Run(WindowSet windows)
    {
        try
        {
            var results = run(windows);
            return (results[0], results[1]);
        }
        catch (Microsoft.ML.OnnxRuntime.OnnxRuntimeException error)
        {
            throw ModelFile.Damaged(path, error);
        }
    }

    public void Dispose() => engine?.Dispose();

    // ML.NET reports a bad archive with whatever its readers throw.
    private static bool IsTheFilesFault(Exception error) =>
        error is not (TypeInitializationException or DllNotFoundException or OutOfMemoryException or IOException) || error is EndOfStreamException;
}
