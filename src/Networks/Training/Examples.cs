using EegMl.Core;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>One side of a split, prepared once and served in batches.</summary>
internal sealed class Examples
{
    // Windows are prepared in chunks: at most so many, and so that no layer holds more than so many numbers.
    private const int MostChunkWindows = 32;
    private const int MostChunkNumbers = 250_000;

    private readonly Blueprint blueprint;
    private readonly TorchModel model;
    private readonly WindowSet windows;
    private readonly Labels labels;
    private readonly Matrix prepared;

    public Examples(Blueprint blueprint, TorchModel model, WindowSet windows, Labels labels)
    {
        this.blueprint = blueprint;
        this.model = model;
        this.labels = labels;
        prepared = Matrix.Uninitialized(windows.Count, (int)blueprint.Prepared.Size);
        this.windows = windows;
        Prepare(windows.Read);
        var counts = labels.Counts();
        var present = counts.Count(count => count > 0);
        ClassWeights = tensor(
            Array.ConvertAll(counts, count => count == 0 ? 0 : (float)Count / count / present), device: model.Device);
    }

    public int Count => prepared.Rows;

    /// <summary>With these, each class weighs the same, and a window weighs 1 on average.</summary>
    public Tensor ClassWeights { get; }

    /// <summary>Prepares the training side, and fits the model's statistics on it.</summary>
    public static Examples Fit(Blueprint blueprint, TorchModel model, WindowSet windows, Labels labels)
    {
        var chunks = Chunks(blueprint, windows.Count);
        (Tensor, Tensor) Raw(int[] rows) =>
            (Tensors.Batch(blueprint.Windows, rows, model.Device, windows.Read), Classes(labels, rows, model.Device));
        model.Fit(chunks, Raw, blueprint.Prepared);
        var examples = new Examples(blueprint, model, windows, labels);
        model.Fit(chunks, examples.AllViews, blueprint.Logits);
        return examples;
    }

    /// <summary>Prepares the windows anew, each as if it were from another session.</summary>
    public void Augment(AnotherSession session) => Prepare((row, destination) =>
    {
        windows.Read(row, destination);
        session.Apply(destination);
    });

    /// <summary>Solves a last layer on the embeddings of the windows as they were recorded.</summary>
    public void Solve(DiscriminantHead head)
    {
        if (blueprint.Recipe.ImitatesSessions)
        {
            Prepare(windows.Read);
        }

        using var scope = NewDisposeScope();
        var all = Enumerable.Range(0, Count).ToArray();
        var embeddings = all.Chunk(blueprint.WindowsInBatch).Select(rows => WrappedTensorDisposeScope(() =>
            model.Run(AllViews(rows).Views, training: false, blueprint.Embedding)[0]));
        head.Solve(cat([.. embeddings]), Classes(labels, all, model.Device), model.Set);
    }

    /// <summary>What scoring sees of some windows, and the class of each window.</summary>
    public (Tensor Views, Tensor Classes) AllViews(int[] rows)
    {
        var batch = Tensors.Batch(
            blueprint.Prepared, rows, model.Device, (row, destination) => prepared.Row(row).CopyTo(destination));
        return (model.Run(batch, training: false, blueprint.AllViews)[0], Classes(labels, rows, model.Device));
    }

    /// <summary>
    /// Training views, and the class of each. A view's number is its row times the count of views, plus its place among
    /// them.
    /// </summary>
    public (Tensor Views, Tensor Classes) Draw(int[] numbers, Random random)
    {
        var views = blueprint.Views;
        void Read(int number, Span<float> destination) =>
            views.Draw(prepared.Row(number / views.Count), number % views.Count, random, destination);
        return (Tensors.Batch(blueprint.View, numbers, model.Device, Read),
            Classes(labels, numbers.Select(number => number / views.Count), model.Device));
    }

    private void Prepare(Tensors.RowReader read)
    {
        foreach (var rows in Chunks(blueprint, Count))
        {
            using var scope = NewDisposeScope();
            var batch = Tensors.Batch(blueprint.Windows, rows, model.Device, read);
            model.Run(batch, training: false, blueprint.Prepared)[0].Read()
                .CopyTo(prepared.Data.AsSpan(rows[0] * prepared.Columns));
        }
    }

    private static Tensor Classes(Labels labels, IEnumerable<int> rows, Device device) =>
        tensor(rows.Select(row => (long)labels.Classes[row]).ToArray(), device: device);

    /// <summary>Row numbers in order, as many at a time as keep the widest layer of the preparation small.</summary>
    private static int[][] Chunks(Blueprint blueprint, int count)
    {
        var widest = Node.Upstream(blueprint.Prepared).Where(node => node.Varies).Max(node => node.Size);
        return [.. Enumerable.Range(0, count).Chunk((int)Math.Clamp(MostChunkNumbers / widest, 1, MostChunkWindows))];
    }
}
