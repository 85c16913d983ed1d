using Onnx;

namespace EegMl.Onnx;

/// <summary>Copies one graph into another under new names.</summary>
internal static class Inlining
{
    /// <summary>Returns the new name of each output of <paramref name="part"/>.</summary>
    public static Dictionary<string, string> Copy(GraphProto part, GraphProto whole, string prefix, string[] inputs)
    {
        var constants = part.Initializer.Select(tensor => tensor.Name).ToHashSet();
        var fed = part.Input.Select(input => input.Name)
            .Where(name => !constants.Contains(name)).Zip(inputs).ToDictionary();
        var outputs = part.Output.ToDictionary(output => output.Name, output => Rename(output.Name));
        RenameAll(part);
        whole.Initializer.AddRange(part.Initializer);
        whole.Node.AddRange(part.Node);
        return outputs;

        string Rename(string name) => name == "" ? name : fed.GetValueOrDefault(name, prefix + name);

        void RenameAll(GraphProto graph)
        {
            foreach (var tensor in graph.Initializer)
            {
                tensor.Name = Rename(tensor.Name);
            }

            foreach (var value in graph.Input.Concat(graph.Output).Concat(graph.ValueInfo))
            {
                value.Name = Rename(value.Name);
            }

            foreach (var node in graph.Node)
            {
                node.Name = "";
                foreach (var names in new[] { node.Input, node.Output })
                {
                    for (var i = 0; i < names.Count; i++)
                    {
                        names[i] = Rename(names[i]);
                    }
                }

                node.Attribute.Select(attribute => attribute.G).OfType<GraphProto>().ToList().ForEach(RenameAll);
            }
        }
    }
}
