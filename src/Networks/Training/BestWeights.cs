using EegMl.Onnx;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Keeps the weights of the best epoch so far, in one copy that is made at the start.</summary>
internal sealed class BestWeights(TorchModel model, bool byAccuracy)
{
    private readonly Tensor[] kept = [.. model.State.Select(tensor => tensor.detach().clone())];

    public Epoch? Epoch { get; private set; }

    /// <summary>With nothing to validate on, each epoch is better than the last.</summary>
    public void Consider(Epoch epoch)
    {
        var better = Epoch is null || double.IsNaN(epoch.ValidationLoss)
            || (byAccuracy
                ? epoch.ValidationAccuracy > Epoch.ValidationAccuracy
                : epoch.ValidationLoss < Epoch.ValidationLoss);
        if (better)
        {
            Epoch = epoch;
            Copy(model.State, kept);
        }
    }

    public void Restore() => Copy(kept, model.State);

    private static void Copy(IEnumerable<Tensor> from, IEnumerable<Tensor> to)
    {
        using var frozen = no_grad();
        foreach (var (source, target) in from.Zip(to))
        {
            target.copy_(source);
        }
    }
}
