using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>
/// A model that adapts, calibrated for each group of recordings in a data set, as they were grouped in training.
/// </summary>
internal sealed class GroupCalibrations
{
    private readonly Dataset source;
    private readonly string[] columns;
    private readonly Dictionary<string, EegModel> models = [];
    private readonly List<string> warnings = [];

    /// <param name="model">The model.</param>
    /// <param name="source">The recordings to calibrate on.</param>
    /// <param name="grouped">The data sets whose recordings will ask for their group. Only columns that all have
    /// count.</param>
    /// <param name="events">The annotations to cut at, or none for the model's own.</param>
    /// <param name="skipped">Is told of a recording that cannot be used. Without it, that is an error.</param>
    public GroupCalibrations(
        EegModel model, Dataset source, IReadOnlyList<Dataset> grouped, IReadOnlyList<string> events,
        Action<string>? skipped)
    {
        this.source = source;
        var wanted = model.Info.Adaptation!.Columns;
        columns = [.. wanted.Where(
            column => grouped.All(data => data.Entries.All(entry => entry.Labels.ContainsKey(column))))];
        if (columns.Length < wanted.Count)
        {
            warnings.Add(
                $"{model.Path} adapts to each {string.Join(" and ", wanted)}, but the recordings do not all give "
                + $"their {string.Join(" or ", wanted.Except(columns))}. They are taken to share one. If not, "
                + "give a manifest.");
        }

        var measured = source.Visit((_, recording) => model.Measure(recording, events), skipped);
        foreach (var group in measured.GroupBy(own => NameOf(own.Entry)))
        {
            var name = columns.Length > 0 ? $"{source.Path}, {group.Key}" : source.Path;
            var classes = group.Select(own => own.Entry.Labels.GetValueOrDefault(model.Info.Target)).Distinct()
                .ToList();
            if (classes is [{ } only] && model.Info.Adaptation.NeedsSeveralRecordings)
            {
                throw new BadInputException(
                    $"{name}: every recording has {model.Info.Target}={only}, and calibrating on one "
                    + "class would erase it. Calibrate on recordings of every class together.");
            }

            models[group.Key] = model.Calibrate([.. group.Select(own => own.Value)], name);
        }
    }

    public IReadOnlyList<string> Warnings => warnings;

    public string Summary => columns.Length == 0
        ? "Calibrated on the unlabelled signal of all the recordings together."
        : $"Calibrated on the unlabelled signal of each {string.Join(" and ", columns)}: "
            + $"{Spelling.List(models.Keys, 3)}.";

    /// <summary>The model for a recording's group.</summary>
    public EegModel For(RecordingEntry entry) => models.GetValueOrDefault(NameOf(entry)) ?? throw new BadInputException(
        $"{entry.Name}: {source.Path} has no recording of {NameOf(entry)} to calibrate on. Add some.");

    /// <summary>The model for the one group that there must be.</summary>
    public EegModel Only() => models.Count == 1 ? models.Values.First() : throw new BadInputException(
        $"{source.Path} holds {Spelling.List(models.Keys, 3)}. "
            + "Calibrate live signal on the recordings of one of them.");

    private string NameOf(RecordingEntry entry) =>
        string.Join("; ", columns.Select(column => $"{column}={entry.Labels[column]}"));
}
