using TorchSharp;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>The loss, and the steps that lower it.</summary>
internal sealed class Descent(Blueprint blueprint, TorchModel model) : IDisposable
{
    private readonly Recipe recipe = blueprint.Recipe;

    private readonly optim.Optimizer optimizer = blueprint.Recipe.Optimizer == NetworkOptimizer.Rmsprop
        ? optim.RMSProp(model.Parameters, alpha: 0.9, eps: 1e-7)
        : optim.Adam(model.Parameters);

    /// <summary>The weighted, smoothed cross-entropy of each row.</summary>
    public static Tensor Losses(Tensor scores, Tensor classes, Tensor classWeights, double smoothing)
    {
        var logs = scores.log_softmax(1);
        var ofOwnClass = logs.gather(1, classes.unsqueeze(1)).squeeze(1);
        var smoothed = (ofOwnClass * (1 - smoothing)) + (logs.mean([1]) * smoothing);
        return -smoothed * classWeights.index_select(0, classes);
    }

    /// <summary>Takes one step at a share of the highest learning rate, and returns the loss before it.</summary>
    public double Step(Tensor views, Tensor classes, Tensor classWeights, double share)
    {
        var rate = recipe.LearningRate * share;
        foreach (var group in optimizer.ParamGroups)
        {
            group.LearningRate = rate;
        }

        var scores = model.Run(views, training: true, blueprint.ViewScores)[0];
        if (recipe.Margin > 0)
        {
            // Additive margin softmax (Wang et al. 2018): the right class's logit is s · (cos θ − m).
            scores -= nn.functional.one_hot(classes, scores.shape[1]) * (Classifiers.CosineScale * recipe.Margin);
        }

        var loss = Losses(scores, classes, classWeights, recipe.LabelSmoothing).mean();
        optimizer.zero_grad();
        loss.backward();
        Decay(rate * recipe.WeightDecay);
        optimizer.step();
        model.Constrain();
        return loss.ToDouble();
    }

    public void Dispose() => optimizer.Dispose();

    // Decoupled, as in AdamW, for both optimisers. Biases and normalisations are spared.
    private void Decay(double share)
    {
        using var frozen = no_grad();
        foreach (var weights in model.Parameters.Where(weights => share > 0 && weights.dim() > 1))
        {
            weights.mul_(1 - share);
        }
    }
}
