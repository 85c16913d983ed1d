using EegMl.Core;

namespace EegMl.Networks;

/// <summary>
/// Checks a network's options, fills them in from its preset, and lays it out for windows of one shape.
/// </summary>
internal static class Drafting
{
    // At four bytes each, they just fit the 2 GB of an ONNX file.
    private const long MostWeights = 490_000_000;

    // A whole window may be locked to an event, so training moves it by only this much.
    private const double WholeWindowShiftSeconds = 0.02;

    public static Blueprint Draft(TorchNetwork network, WindowShape shape, bool[] known)
    {
        var recipe = Resolve(network);
        Check(network, recipe);
        Need(shape.Samples >= 8, $"a window of {shape.Samples} samples is too short. Use a longer --window");
        var setting = new Setting(shape, known.Length, recipe);
        var windows = new Entry(shape.Channels.Count, shape.Samples);
        var prepared = network.Prepare(windows.Condition(recipe, setting.Lag), setting);
        var views = Cut(prepared.Shape[^1], shape.Seconds, recipe);
        var view = new Entry([.. prepared.Shape[1..^1], views.Length]);
        var augmented = view.Noise(network.Noise).ChannelDropout(network.ChannelDropout);
        var (scores, embedding) = network.Body(augmented, setting);
        Need(recipe.HeadShrinkage == 0 || embedding.Shape[1] <= DiscriminantHead.MostUnits,
            $"head-shrinkage needs an embedding of at most {DiscriminantHead.MostUnits} numbers, and this has "
            + $"{embedding.Shape[1]}. Lower width, or give head-shrinkage=0");
        var blueprint = new Blueprint(recipe, windows, prepared, views, view, scores, embedding, known);
        var weights = blueprint.Nodes.Sum(node => node is Weights ? node.Size : node.Parameters);
        Need(weights <= MostWeights, "its weights would not fit the 2 GB of an ONNX file. Make it smaller");
        return blueprint;
    }

    /// <summary>
    /// Refuses an option's value, unless the condition holds. <see cref="TorchNetwork.Describe"/> adds the network's
    /// name.
    /// </summary>
    public static void Need(bool condition, string rule)
    {
        if (!condition)
        {
            throw new BadInputException(rule);
        }
    }

    private static Views Cut(int steps, double seconds, Recipe recipe)
    {
        int Steps(double time) => (int)Math.Min(Math.Round(time / seconds * steps), steps);
        var crop = recipe.CropSeconds == 0 ? steps : Math.Max(1, Steps(recipe.CropSeconds));
        Need(crop >= recipe.Subsampling,
            $"a crop of {crop} samples cannot be subsampled by {recipe.Subsampling}. Raise crop-seconds or --window");
        var shiftSeconds = recipe.ShiftSeconds ?? (crop < steps ? recipe.CropSeconds / 2 : WholeWindowShiftSeconds);
        return new Views(steps, crop, recipe.Subsampling, recipe.Shifts, Steps(shiftSeconds));
    }

    private static Recipe Resolve(TorchNetwork options)
    {
        var preset = options.Preset;
        return preset with
        {
            Optimizer = options.Optimizer ?? preset.Optimizer,
            Schedule = options.Schedule ?? preset.Schedule,
            LearningRate = options.LearningRate ?? preset.LearningRate,
            WeightDecay = options.WeightDecay ?? preset.WeightDecay,
            BatchSize = options.BatchSize ?? preset.BatchSize,
            Epochs = options.Epochs ?? preset.Epochs,
            Patience = options.Patience ?? preset.Patience,
            LabelSmoothing = options.LabelSmoothing ?? preset.LabelSmoothing,
            Margin = options.Margin,
            HeadShrinkage = options.HeadShrinkage ?? preset.HeadShrinkage,
            ImitatesSessions = options is not { Gain: 0, Mixing: 0, Tilt: 0, Rhythm: 0 },
            Dropout = options.Dropout ?? preset.Dropout,
            CropSeconds = options.CropSeconds ?? preset.CropSeconds,
            ShiftSeconds = options.ShiftSeconds ?? preset.ShiftSeconds,
            PreEmphasis = options.PreEmphasis ?? preset.PreEmphasis,
            Scaling = options.Scaling ?? preset.Scaling,
            NormalizeWindows = options.NormalizeWindows ?? preset.NormalizeWindows,
        };
    }

    private static void Check(TorchNetwork options, Recipe recipe)
    {
        Need(options.Width is > 0 and <= 16, "width must be above 0 and at most 16");
        Need(recipe.LearningRate > 0, "learning-rate must be above 0");
        Need(recipe.BatchSize is >= 2 and <= 4096, "batch-size must be from 2 to 4096");
        Need(recipe.Epochs is null or >= 1, "epochs must be at least 1");
        Need(recipe.Shifts >= 1 && recipe.Shifts <= recipe.Subsampling,
            "subsampling must be at least 1, and shifts must be from 1 to subsampling");
        foreach (var (name, value) in new[]
        {
            ("weight-decay", recipe.WeightDecay), ("patience", recipe.Patience), ("crop-seconds", recipe.CropSeconds),
            ("shift-seconds", recipe.ShiftSeconds ?? 0), ("noise", options.Noise),
            ("average-epochs", options.AverageEpochs),
        })
        {
            Need(value >= 0, $"{name} cannot be negative");
        }

        foreach (var (name, value) in new[]
        {
            ("label-smoothing", recipe.LabelSmoothing), ("dropout", recipe.Dropout),
            ("channel-dropout", options.ChannelDropout), ("margin", options.Margin),
            ("head-shrinkage", recipe.HeadShrinkage),
        })
        {
            Need(value is >= 0 and < 1, $"{name} must be at least 0 and below 1");
        }

        foreach (var (name, value) in new[]
        {
            ("gain", options.Gain), ("mixing", options.Mixing), ("tilt", options.Tilt), ("rhythm", options.Rhythm),
        })
        {
            Need(value is >= 0 and <= 2, $"{name} must be from 0 to 2");
        }
    }
}
