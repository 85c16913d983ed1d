using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>A stage that may be searched, with the options that the user has fixed.</summary>
internal sealed record Choice(Stage Stage, IReadOnlySet<string> Fixed)
{
    public bool Covers(Stage other) => Stage.Name == other.Name && Impose(other).ToString() == other.ToString();

    public Stage Impose(Stage other) => Fixed.Aggregate(other, (stage, option) => StageText.With(stage, option, StageText.Get(Stage, option)));
}

/// <summary>The pipelines that the settings allow.</summary>
internal sealed class SearchSpace
{
    private static readonly TimeSpan LeastForNetworks = TimeSpan.FromMinutes(10);
    private readonly WindowShape shape;

    public SearchSpace(ExperimentSettings settings, StageCatalog catalog, WindowShape shape, Action<string> note)
    {
        this.shape = shape;
        (Filter, FilterIsFixed) = (FilterOf(settings), settings.Filter is not null);
        Joins = settings.Features.Count > 0
            ? [.. settings.Features.Select(text => StageText.Split(text, '+').Select(part => Parse(part, catalog.Features, "feature")).ToArray())]
            : [.. Portfolio.UsualFeatures.Select(name => new[] { Parse(name, catalog.Features, "feature") })];

        var withNetworks = settings.Learners.Count + settings.Features.Count == 0 && catalog.Networks.Count > 0;
        if (withNetworks && !(settings.TimeLimit >= LeastForNetworks))
        {
            note($"Networks are left out of a search this short. Give --time {Quantities.Format(LeastForNetworks)} or more, or name them in --learners.");
            withNetworks = false;
        }

        // Verification uses only the embedding, which the other classical learners do not learn.
        var classical = settings.Enroll is null ? Portfolio.UsualLearners : ["lda"];
        var named = settings.Learners.Count > 0 ? settings.Learners
            : [.. classical, .. Portfolio.UsualNetworks.Where(name => withNetworks && catalog.Networks.Any(network => network.Name == name))];
        Learners = [.. named.Select(text => Parse(text, catalog.Learners, "learner")).Where(choice =>
        {
            var obstacle = (choice.Stage as Learner)?.Unavailable ?? (choice.Stage is Network network ? Misfit(network, shape) ?? network.Unavailable : null);
            if (obstacle is not null)
            {
                note($"{choice.Stage.Name} is left out: {obstacle}");
            }

            return obstacle is null;
        })];
        if (Learners.Count == 0)
        {
            throw new BadInputException($"None of the learners {string.Join(", ", named)} can run on these windows and this machine. Try --learners lda.");
        }
    }

    public Choice Filter { get; }

    public bool FilterIsFixed { get; }

    /// <summary>The features that may be used: each alone, or several that the user has joined.</summary>
    public IReadOnlyList<Choice[]> Joins { get; }

    public IReadOnlyList<Choice> Learners { get; }

    /// <summary>The features that the search may join as it likes.</summary>
    public IEnumerable<Choice> Singles => Joins.Where(join => join.Length == 1).Select(join => join[0]);

    /// <summary>Each allowed feature with each allowed learner, all at their defaults.</summary>
    public IEnumerable<Pipeline> Plain => Learners.SelectMany(learner =>
        Joins.Select(join => Assemble([.. join.Select(choice => choice.Stage)], learner.Stage))).DistinctBy(pipeline => pipeline.ToString());

    public static Choice FilterOf(ExperimentSettings settings) =>
        Parse(settings.Filter?.StartsWith("filter", StringComparison.OrdinalIgnoreCase) == true
            ? settings.Filter
            : $"filter({settings.Filter})", [new Preprocessing()], "filter");

    /// <summary>Finds a mistyped stage or option before any data are read.</summary>
    public static void CheckNames(ExperimentSettings settings, StageCatalog catalog)
    {
        FilterOf(settings);
        Matchers.Allowed(settings, people: 0);
        settings.Features.SelectMany(text => StageText.Split(text, '+')).ToList().ForEach(text => Parse(text, catalog.Features, "feature"));
        settings.Learners.ToList().ForEach(text => Parse(text, catalog.Learners, "learner"));
        settings.Pipelines.ToList().ForEach(text => Pipeline.Parse(text, catalog));
    }

    public Pipeline Assemble(IReadOnlyList<Stage> features, Stage learner) => new((Preprocessing)Filter.Stage, learner is Network ? [] : features, learner);

    /// <summary>The pipeline with the user's fixed options and the features that are allowed, or null where that leaves none, or no learner.</summary>
    public Pipeline? Adapt(Pipeline pipeline)
    {
        var features = pipeline.Features.Select(feature => Nearest(Singles, feature)).ToList();
        return Nearest(Learners, pipeline.Learner) is { } learner && features.Exists(feature => feature is not null)
            ? pipeline with
            {
                Filter = FilterIsFixed ? (Preprocessing)Filter.Stage : pipeline.Filter,
                Features = [.. features.OfType<Stage>().DistinctBy(stage => stage.ToString())],
                Learner = learner
            }
            : null;
    }

    /// <summary>The options of a stage that are still free to vary.</summary>
    public IEnumerable<Dimension> Dimensions(Stage stage)
    {
        var choice = Joins.SelectMany(join => join).Concat(Learners).FirstOrDefault(candidate => candidate.Covers(stage));
        return stage is Preprocessing && FilterIsFixed
            ? []
            : stage.Space(shape).Where(dimension => dimension.Values.Count > 1 && choice?.Fixed.Contains(dimension.Property) != true);
    }

    private static string? Misfit(Network network, WindowShape shape)
    {
        try
        {
            network.Cost(shape, classes: 2);
            return null;
        }
        catch (BadInputException error)
        {
            return error.Message;
        }
    }

    private static Stage? Nearest(IEnumerable<Choice> choices, Stage stage) =>
        choices.Where(choice => choice.Stage.Name == stage.Name).MaxBy(choice => choice.Covers(stage))?.Impose(stage);

    private static Choice Parse(string text, IEnumerable<Stage> known, string kind)
    {
        var (stage, given) = StageText.Parse(text, known, kind);
        return new Choice(stage, given);
    }
}
