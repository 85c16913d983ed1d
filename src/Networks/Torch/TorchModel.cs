using static TorchSharp.torch;
using Parameter = TorchSharp.Modules.Parameter;

namespace EegMl.Networks;

/// <summary>
/// A network's nodes as torch's tensors and modules. The tensors belong to the dispose scope in which it is made.
/// </summary>
internal sealed class TorchModel : IDisposable
{
    private readonly Dictionary<Node, Tensor> held = [];
    private readonly Dictionary<Block, Parent> modules = [];
    private readonly Random random;

    public TorchModel(IReadOnlyList<Node> nodes, Random random)
    {
        this.random = random;
        Device = LibTorch.Device;
        LibTorch.Check(nodes);
        foreach (var node in nodes)
        {
            if (node is Weights weights)
            {
                var start = tensor(weights.Start(random), weights.Shape.Longs(), device: Device);
                held[node] = weights.Parameters > 0 ? new Parameter(start) : start;
            }
            else if (node is Block block)
            {
                var module = new Parent(LibTorch.Seeded(random, block.Create));
                modules[block] = TorchSharp.ModuleExtensionMethods.to(module, Device);
            }
        }

        Parameters = [.. held.Values.OfType<Parameter>(), .. modules.Values.SelectMany(module => module.parameters())];
    }

    public Device Device { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>All that training changes: weights and running statistics.</summary>
    public IEnumerable<Tensor> State =>
        Parameters.Concat<Tensor>(modules.Values.SelectMany(module => module.buffers()));

    /// <summary>
    /// The outputs for a batch that is fed to their <see cref="Entry"/>. Outputs that do not vary need none.
    /// </summary>
    public Tensor[] Run(Tensor? batch, bool training, params Node[] outputs)
    {
        using var gradients = set_grad_enabled(training);
        var values = new Dictionary<Node, Tensor>();
        foreach (var node in Node.Upstream(outputs))
        {
            var inputs = Array.ConvertAll(node.Inputs, input => values[input]);
            values[node] = node switch
            {
                Entry => batch ?? throw new ArgumentNullException(nameof(batch)),
                Operation operation => operation.Compute(inputs),
                Disturbance disturbance => training ? Disturb(disturbance, inputs[0]) : inputs[0],
                Block block => Call(block, inputs[0], training),
                _ => held[node],
            };
        }

        return Array.ConvertAll(outputs, output => values[output]);
    }

    /// <summary>Fits each statistic that the outputs need and that has no value, on examples and classes.</summary>
    public void Fit(int[][] batches, Func<int[], (Tensor Examples, Tensor Classes)> read, params Node[] outputs)
    {
        foreach (var statistic in Node.Upstream(outputs).OfType<Statistic>().Where(own => !held.ContainsKey(own)))
        {
            Tensor Summarise(int[] rows)
            {
                var (examples, classes) = read(rows);
                return statistic.Summarise(Run(examples, training: false, statistic.Source)[0], classes);
            }

            var merged = WrappedTensorDisposeScope(() => Summarise(batches[0]));
            foreach (var rows in batches.Skip(1))
            {
                using var scope = NewDisposeScope();
                merged.copy_(statistic.Merge(merged, Summarise(rows)));
            }

            held[statistic] = statistic.Finish(merged);
        }
    }

    /// <summary>Applies the max-norm constraints.</summary>
    public void Constrain()
    {
        using var frozen = no_grad();
        foreach (var (node, values) in held)
        {
            if (node is Weights { MaxNorm: > 0 } weights)
            {
                values.copy_(values.renorm(2, 0, (float)weights.MaxNorm));
            }
        }
    }

    /// <summary>Gives a statistic or a constant its value.</summary>
    public void Set(Node node, Tensor value)
    {
        if (!held.TryAdd(node, value))
        {
            held[node].copy_(value);
        }
    }

    /// <summary>What a node has learned from data.</summary>
    public IEnumerable<Tensor> Fitted(Node node) => node switch
    {
        Block block => modules[block].parameters().Concat<Tensor>(modules[block].buffers()),
        Statistic or Weights { Parameters: > 0 } => [held[node]],
        _ => [],
    };

    public Tensor StateOf(Block block, string name) => modules[block].Child.state_dict()[name];

    public void Dispose()
    {
        foreach (var module in modules.Values)
        {
            module.Dispose();
        }
    }

    private Tensor Disturb(Disturbance disturbance, Tensor input) => disturbance.UsesTorchGenerator
        ? LibTorch.Seeded(random, () => disturbance.Apply(input, random))
        : disturbance.Apply(input, random);

    private Tensor Call(Block block, Tensor input, bool training)
    {
        var module = modules[block].Child;
        module.train(training);
        return training && block.IsRandom
            ? LibTorch.Seeded(random, () => block.Compute(module, input))
            : block.Compute(module, input);
    }

    /// <summary>ML.NET's blocks register their weights only when a parent registers them.</summary>
    private sealed class Parent : nn.Module
    {
        public Parent(nn.Module child)
            : base(nameof(Parent))
        {
            Child = child;
            register_module(nameof(child), child);
        }

        public nn.Module Child { get; }
    }
}
