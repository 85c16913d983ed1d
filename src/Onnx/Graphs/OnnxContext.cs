using Microsoft.ML;

namespace EegMl.Onnx;

/// <summary>
/// ML.NET keeps each ONNX model in a file while it uses it. This context puts those files in a private folder, which
/// goes when it is disposed.
/// </summary>
internal sealed class OnnxContext : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<IDisposable> owned = [];

    public OnnxContext()
    {
        Telemetry.TurnOff();
        Context = new MLContext(seed: 0) { TempFilePath = folder.Path };
    }

    public MLContext Context { get; }

    /// <summary>ML.NET's own transformer for a graph, whose inputs are columns of <paramref name="data"/>.</summary>
    public ITransformer Apply(byte[] model, IDataView data, string[] inputs, string[] outputs)
    {
        var path = Path.Combine(folder.Path, $"{owned.Count}.onnx");
        File.WriteAllBytes(path, model);
        return Own(Context.Transforms.ApplyOnnxModel(outputs, inputs, path).Fit(data));
    }

    public ITransformer Load(Stream zip) => Own(Context.Model.Load(zip, out _));

    public void Dispose()
    {
        owned.ForEach(transformer => transformer.Dispose());
        owned.Clear();
        folder.Dispose();
    }

    private ITransformer Own(ITransformer transformer)
    {
        if (transformer is IDisposable disposable)
        {
            owned.Add(disposable);
        }

        return transformer;
    }
}
