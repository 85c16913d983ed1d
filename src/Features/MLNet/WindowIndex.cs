using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Features;

/// <summary>Where each window of a data set lies. It holds no signal.</summary>
internal sealed record WindowIndex(Dataset Dataset, WindowShape Shape, int Margin, string Target, IReadOnlyList<string> Notes)
{
    private const string EventColumn = "event";

    public required IReadOnlyList<(RecordingEntry Entry, WindowPosition Position)> Rows { get; init; }

    public static WindowIndex Of(Dataset dataset, WindowOptions options)
    {
        var target = options.Target ?? (options.Events.Count > 0 ? EventColumn : "subject");
        string[] targets = [.. dataset.Columns, .. options.Events.Count > 0 ? [EventColumn] : Array.Empty<string>()];
        if (options.Target is not null && !targets.Contains(target, StringComparer.OrdinalIgnoreCase))
        {
            throw new BadInputException($"{dataset.Path} has no column '{target}'. {Spelling.Hint(target, targets)}");
        }

        var notes = dataset.Notes.ToList();
        var summaries = dataset.Visit((_, recording) => RecordingSummary.Of(recording));
        CheckEvents(dataset, options, [.. summaries.SelectMany(summary => summary.Value.Events)]);
        var montage = Montage.Choose([.. summaries.Select(summary => summary.Value)], options.Channels, null, notes.Add);
        var plan = new WindowPlan(Samples(options.WindowSeconds), Samples(options.StepSeconds ?? options.WindowSeconds))
        {
            Events = options.Events.Distinct().ToDictionary(name => name),
            OffsetSeconds = options.OffsetSeconds,
        };
        var cuts = dataset.Visit((_, recording) =>
        {
            var conformed = montage.Conform(recording);
            return (Windows: plan.Cut(conformed), conformed.Warnings);
        });
        notes.AddRange(cuts.SelectMany(cut => cut.Value.Warnings));
        if (cuts.All(cut => cut.Value.Windows.Count == 0))
        {
            throw new BadInputException(FormattableString.Invariant($"No window of {options.WindowSeconds} s fits in the recordings of {dataset.Path}")
                + (options.Events.Count > 0 ? $" at {Spelling.List(options.Events)}. Shorten the window or its offset." : ". Use a shorter one."));
        }

        var margin = options.MarginFor?.Prepare(montage.Channels, montage.RateHz).Margin ?? 0;
        return new WindowIndex(dataset, new WindowShape(montage.Channels, montage.RateHz, plan.WindowSamples), margin, target, notes)
        {
            Rows = [.. cuts.SelectMany(cut => cut.Value.Windows.Select(position => (cut.Entry, position)))],
        };

        int Samples(double seconds) => Math.Round(seconds * montage.RateHz) is >= 1 and <= int.MaxValue and var samples
            ? (int)samples
            : throw new BadInputException(FormattableString.Invariant($"A window or a step cannot last {seconds} s. Give at least the time of one sample."));
    }

    public Recording Read(RecordingEntry entry) => new Montage(Shape.Channels, Shape.RateHz).Conform(Dataset.Read(entry));

    /// <summary>A row's value in a column of the data set, or its event. Empty where it has none.</summary>
    public string Text(int row, string column) =>
        Rows[row].Position.Event is { } name && Spelling.Same(column, EventColumn) ? name : Rows[row].Entry.Labels.GetValueOrDefault(column, "");

    private static void CheckEvents(Dataset dataset, WindowOptions options, List<Annotation> annotations)
    {
        if (options.Events.FirstOrDefault(name => !annotations.Exists(annotation => WindowPlan.Selects(name, annotation))) is { } absent)
        {
            var hint = Spelling.Hint(absent, annotations.Select(annotation => annotation.Label).Distinct());
            throw new BadInputException($"No recording of {dataset.Path} has the annotation '{absent}'. {hint}");
        }

        if (!double.IsFinite(options.OffsetSeconds) || (options.OffsetSeconds != 0 && options.Events.Count == 0))
        {
            throw new BadInputException("OffsetSeconds is the time from an event to its window. Give a finite number, and name the Events.");
        }
    }
}
