using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Works out, once for a data set, which annotations make windows and where their classes come from.</summary>
internal sealed class EventChoice
{
    private const int MostListed = 16;

    private readonly Dataset dataset;
    private readonly IndexOptions options;
    private readonly Action<string> note;
    private readonly List<IReadOnlyList<Annotation>> recordings;
    private readonly List<Annotation> all;
    private readonly List<string> labels;
    private readonly string? classColumn;
    private readonly Dictionary<string, string> classes = [];
    private readonly Dictionary<string, EventMatch> matches = [];

    /// <param name="dataset">For messages.</param>
    /// <param name="options">The events and the target.</param>
    /// <param name="summaries">The recordings that have a say.</param>
    /// <param name="classColumn">The annotations' column that is the target, if one is.</param>
    /// <param name="note">Is told how a name was understood, where it could be understood otherwise.</param>
    public EventChoice(
        Dataset dataset,
        IndexOptions options,
        IEnumerable<RecordingSummary> summaries,
        string? classColumn,
        Action<string> note)
    {
        this.dataset = dataset;
        this.options = options;
        this.classColumn = classColumn;
        this.note = note;
        recordings = [.. summaries.Select(summary => summary.Events)];
        all = [.. recordings.SelectMany(own => own)];
        labels = Distinct(all.Select(item => item.Label));
        foreach (var text in options.Events)
        {
            AddNamed(text);
        }

        if (options.Events.Count == 0 && classColumn is not null)
        {
            AddAll(all.Select(item => EventNames.ValueOf(item, classColumn)), EventMatch.ClassColumn);
        }
        else if (options is { Events.Count: 0, TargetsEvents: true })
        {
            AddEveryLabel();
        }
    }

    private string Known => labels.Count == 0
        ? $"{dataset.Path} has no annotations. Name a file of them in a manifest's column {EventFiles.Column}."
        : $"The annotations in {dataset.Path} are {Spelling.List(labels, MostListed)}.";

    /// <summary>The plan with these events.</summary>
    public WindowPlan Apply(WindowPlan plan)
    {
        // A table's class column labels every sample, so as a target it needs no --step to be used in full.
        var isState = options.Events.Count == 0 && classColumn is not null
            && all.Exists(item =>
                item.Kind.HasFlag(AnnotationKind.State) && item.Columns?.ContainsKey(classColumn) == true);
        var rules = new CutRules
        {
            ThroughEvents = classes.Count > 0 && (options.StepSeconds is not null || isState),
            ClassColumn = classColumn,
            Matches = matches,
        };
        return plan with { Events = classes, Rules = options.CutsWithoutRules ? null : rules };
    }

    private static List<string> Distinct(IEnumerable<string?> values) =>
        [.. values.OfType<string>().Distinct().Order(NaturalOrder.Comparer)];

    private void AddAll(IEnumerable<string?> names, EventMatch match)
    {
        foreach (var name in Distinct(names))
        {
            classes.Add(name, name);
            matches.Add(name, match);
        }
    }

    private void AddEveryLabel()
    {
        var usable = options.CutsWithoutRules ? all : all.FindAll(item => !EventNames.IsBad(item));
        var codes = Distinct(usable.Select(item => item.Code));
        if (usable.Count == 0)
        {
            throw new BadInputException($"--target event needs annotations. {Known}");
        }

        if (codes.Count > 1 && usable.TrueForAll(item => item.Label == usable[0].Label) && !options.CutsWithoutRules)
        {
            note($"Every annotation is labelled {usable[0].Label}, so their codes are the classes: "
                + $"{Spelling.List(codes)}.");
            AddAll(codes, EventMatch.Code);
            return;
        }

        AddAll(usable.Select(item => item.Label), EventMatch.Label);
    }

    private void AddNamed(string text)
    {
        var parts = labels.Contains(text) ? [text] : text.Split('=', 2, StringSplitOptions.TrimEntries);
        var name = parts[0];
        if (EventNames.Resolve(name, recordings, classColumn) is not { } match)
        {
            // Without a near match the hint only lists the labels, which the message does anyway.
            var hint = Spelling.Hint(name, labels);
            var guess = hint.StartsWith("Did you mean", StringComparison.Ordinal) ? $"{hint} " : "";
            throw new BadInputException($"--events: no recording has the annotation '{name}'. {guess}{Known}");
        }

        if (parts[^1].Length == 0 || !classes.TryAdd(name, parts[^1]))
        {
            throw new BadInputException($"--events: give '{name}' once, as {name} or {name}=CLASS.");
        }

        matches.Add(name, match);
        var selected = all.ToLookup(item => EventNames.Selects(name, match, item, classColumn));
        var shadowed = selected[false].Where(item => EventNames.Selects(name, EventMatch.LabelOrCode, item));
        if (!options.CutsWithoutRules
            && Distinct(shadowed.Where(item => item.Code == name).Select(item => item.Label)) is [_, ..] others)
        {
            note($"--events {name} is taken as a label. "
                + $"It is also the code of {Spelling.List(others)}, which it does not select.");
        }

        if (classColumn is not null)
        {
            CheckClasses(text, name, Distinct(selected[true].Select(item => EventNames.ValueOf(item, classColumn))));
        }
    }

    private void CheckClasses(string text, string name, List<string> values)
    {
        if (values.Count == 0)
        {
            throw new BadInputException(
                $"--events: the annotations '{name}' have no {classColumn} in {dataset.Path}. "
                + "Name others, or another --target.");
        }

        if (classes[name] != name && !values.Exists(value => EventNames.Same(name, value)))
        {
            throw new BadInputException($"--events {text} names a class, but --target {classColumn} gives those "
                + $"annotations theirs: {Spelling.List(values)}. Leave out one of the two.");
        }
    }
}
