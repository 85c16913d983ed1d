using EegMl.Core;
using EegMl.Features;

namespace EegMl.AutoML;

// Stages as objects, in place of the text that ExperimentSettings holds.
public sealed partial record Experiment
{
    /// <summary>
    /// Searches these features, or networks for their embeddings, and their joins. An option that differs from its
    /// default is fixed, and the others are searched.
    /// </summary>
    public Experiment WithFeatures(params IReadOnlyList<Stage> features) =>
        Knowing(features) with { Settings = Settings with { Features = TextOf(features) } };

    /// <summary>
    /// Searches these learners and networks. An option that differs from its default is fixed, and the others are
    /// searched.
    /// </summary>
    public Experiment WithLearners(params IReadOnlyList<Stage> learners) =>
        Knowing(learners) with { Settings = Settings with { Learners = TextOf(learners) } };

    /// <summary>
    /// Fixes the preprocessing of a search, which removes mains hum too unless it is told to keep it.
    /// </summary>
    public Experiment WithFilter(Preprocessing filter, bool keepHum = false)
    {
        ArgumentNullException.ThrowIfNull(filter);
        if (keepHum && filter.RemoveHum)
        {
            throw new ArgumentException("The filter removes hum, so it cannot keep it.", nameof(keepHum));
        }

        var text = StageText.Format(filter with { RemoveHum = !keepHum }, all: true);
        return this with { Settings = Settings with { Filter = text } };
    }

    /// <summary>
    /// Adds a pipeline to try exactly as it is, in place of a search: a filter if wanted, then the features to join,
    /// and last a learner or a network.
    /// </summary>
    /// <exception cref="BadInputException">The stages do not form a pipeline.</exception>
    public Experiment WithPipeline(params IReadOnlyList<Stage> stages)
    {
        var known = Knowing(stages);
        var pipeline = Pipeline.Parse(string.Join(" > ", TextOf(stages)), known.Catalog);
        return known with { Settings = Settings with { Pipelines = [.. Settings.Pipelines, pipeline.ToString()] } };
    }

    private static string[] TextOf(IReadOnlyList<Stage> stages) => [.. stages.Select(stage => stage.ToString())];

    /// <summary>
    /// The same experiment with further features and learners, such as your own <c>CustomFeature</c> or
    /// <c>CustomLearner</c>. A search tries each of them first, and then tunes and joins them like the usual ones;
    /// an option that differs from its default stays fixed. Where the settings list features, learners or pipelines,
    /// those lists decide what is tried, and may name these stages.
    /// </summary>
    /// <exception cref="BadInputException">A stage has the name of another, or cannot be written as text.</exception>
    public Experiment WithStages(params IReadOnlyList<Stage> stages) =>
        this with { Catalog = Knowing(stages).Catalog.Trying(stages) };

    /// <summary>With those of the stages that are not built in: networks, and the user's own.</summary>
    private Experiment Knowing(IReadOnlyList<Stage> stages)
    {
        ArgumentNullException.ThrowIfNull(stages);
        return stages.Any(stage => stage is null)
            ? throw new ArgumentException("A stage is null.", nameof(stages))
            : this with { Catalog = Catalog.Including(stages) };
    }
}
