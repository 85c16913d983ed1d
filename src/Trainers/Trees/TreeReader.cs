using Microsoft.ML;
using Onnx;

namespace EegMl.Trainers;

/// <summary>
/// Takes the trees out of an ML.NET model through its ONNX form, the only public way to those of a multiclass LightGBM.
/// </summary>
internal static class TreeReader
{
    /// <summary>
    /// The roots of each ensemble in the model, with every leaf multiplied by <paramref name="scale"/>.
    /// </summary>
    public static IReadOnlyList<Branch[]> Read(
        MLContext ml, ITransformer model, IDataView data, float[] ramps, float scale)
    {
        using var stream = new MemoryStream();
        ml.Model.ConvertToOnnx(model, data, stream);
        return [.. ModelProto.Parser.ParseFrom(stream.ToArray()).Graph.Node
            .Where(node => node.OpType == "TreeEnsembleRegressor")
            .Select(node => Roots(node.Attribute.ToDictionary(attribute => attribute.Name), ramps, scale))];
    }

    private static Branch[] Roots(Dictionary<string, AttributeProto> ensemble, float[] ramps, float scale)
    {
        var places = ensemble["nodes_treeids"].Ints.Zip(ensemble["nodes_nodeids"].Ints)
            .Index().ToDictionary(node => node.Item, node => node.Index);
        var leaves = ensemble["target_treeids"].Ints.Zip(ensemble["target_nodeids"].Ints)
            .Zip(ensemble["target_weights"].Floats).ToDictionary();
        var features = ensemble["nodes_featureids"].Ints;
        var thresholds = ensemble["nodes_values"].Floats;
        var (lows, highs) = (ensemble["nodes_truenodeids"].Ints, ensemble["nodes_falsenodeids"].Ints);
        var bias = new Branch(scale * ensemble["base_values"].Floats.Sum());
        return [bias, .. ensemble["nodes_treeids"].Ints.Distinct().Select(tree => Node(tree, 0))];

        Branch Node(long tree, long id)
        {
            var place = places[(tree, id)];
            var feature = (int)features[place];
            return leaves.TryGetValue((tree, id), out var value)
                ? new Branch(scale * value)
                : new Branch(0, feature, thresholds[place], 1 / ramps[feature],
                    Node(tree, lows[place]), Node(tree, highs[place]));
        }
    }
}
