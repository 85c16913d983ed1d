using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Trainers.FastTree;

namespace EegMl.Trainers;

/// <summary>ML.NET's FastTree, each class against the rest.</summary>
public sealed record FastTree : BoostedTrees
{
    private static readonly Lazy<string?> Fault = new(
        () => Missing("FastTreeNative", typeof(FastTreeBinaryTrainer).Assembly, "ML.NET builds it for x64 only"));

    internal override string Name => "fasttree";

    internal override string? Unavailable => Fault.Value;

    internal override double Cost(int rows, int columns, int classes)
    {
        var tree = 1e-3 + (1e-6 * rows) + (columns * ((4e-7 * Leaves) + (3e-8 * FeatureFraction * rows)));
        return 0.3 + ((classes == 2 ? 1 : classes) * (0.05 + (1e-7 * rows * columns) + (Trees * tree)));
    }

    private protected override IReadOnlyList<Branch[]> Grow(TreeData data)
    {
        // Of two classes, the first keeps a logit of zero.
        var trees = Enumerable.Repeat(Array.Empty<Branch>(), data.Classes).ToArray();
        var first = data.Classes == 2 ? 1 : 0;
        Workers.For(data.Classes - first, index =>
        {
            var ml = Context(data);
            var view = data.View(ml, own: first + index);
            var model = ml.BinaryClassification.Trainers.FastTree(new FastTreeBinaryTrainer.Options
            {
                LabelColumnName = TreeData.IsOwnColumn,
                ExampleWeightColumnName = TreeData.WeightColumn,
                NumberOfTrees = Trees,
                NumberOfLeaves = Leaves,
                LearningRate = LearningRate,
                FeatureFraction = FeatureFraction,
                MinimumExampleCountPerLeaf = LeafRows,
                MaximumBinCountPerFeature = Bins,
                Seed = data.Seed,
                FeatureSelectionSeed = data.Seed,

                // Told to use one thread, FastTree hands every feature of every leaf to the thread pool and waits,
                // which is many times slower.
                NumberOfThreads = 2,
                DiskTranspose = false,
            }).Fit(view);
            trees[first + index] = TreeReader.Read(ml, model, view, data.Ramps, (float)-model.Model.Calibrator.Slope)
                .Single();
        });
        return trees;
    }
}
