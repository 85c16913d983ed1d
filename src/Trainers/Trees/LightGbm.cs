using Microsoft.ML;
using Microsoft.ML.Trainers.LightGbm;

namespace EegMl.Trainers;

/// <summary>
/// LightGBM through ML.NET, with one softmax over all classes. ML.NET cannot interrupt a fit that has begun.
/// </summary>
public sealed record LightGbm : BoostedTrees
{
    private static readonly Lazy<string?> Fault = new(() =>
        Missing("lib_lightgbm", typeof(LightGbmMulticlassTrainer).Assembly, OperatingSystem.IsWindows()
            ? "it needs x64 and the Microsoft Visual C++ Redistributable"
            : "it needs x64 and OpenMP, such as the package libgomp1"));

    internal override string Name => "lightgbm";

    internal override string? Unavailable => Fault.Value;

    internal override double Cost(int rows, int columns, int classes)
    {
        var tree = 1e-4 + (3e-8 * rows) + (FeatureFraction * columns * ((2e-9 * rows) + (5e-7 * Leaves)));
        return 0.2 + (1e-7 * rows * columns) + ((double)classes * Trees * tree);
    }

    private protected override IReadOnlyList<Branch[]> Grow(TreeData data)
    {
        var ml = Context(data);
        var view = data.View(ml);
        var model = ml.MulticlassClassification.Trainers.LightGbm(new LightGbmMulticlassTrainer.Options
        {
            ExampleWeightColumnName = TreeData.WeightColumn,
            NumberOfIterations = Trees,
            NumberOfLeaves = Leaves,
            LearningRate = LearningRate,
            MinimumExampleCountPerLeaf = LeafRows,
            MaximumBinCountPerFeature = Bins,
            Booster = new GradientBooster.Options
            {
                FeatureFraction = FeatureFraction,
                L2Regularization = 1,
                MinimumChildWeight = 0.01,
            },
            UseSoftmax = true,
            UseCategoricalSplit = false,
            HandleMissingValue = false,
            Seed = data.Seed,
            Deterministic = true,
            ForceColumnWise = true,
            NumberOfThreads = 1,
        }).Fit(view);
        return TreeReader.Read(ml, model, view, data.Ramps, 1);
    }
}
