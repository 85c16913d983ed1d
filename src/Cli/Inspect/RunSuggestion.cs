using System.Buffers;
using EegMl.AutoML;
using EegMl.Core;
using EegMl.Signals;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace EegMl.Cli;

/// <summary>The <c>run</c> command that fits inspected data.</summary>
/// <param name="Targets">What could be predicted, the likeliest first.</param>
/// <param name="Options">The options for the first of them.</param>
internal sealed record RunSuggestion(IReadOnlyList<string> Targets, IReadOnlyList<string> Options)
{
    private const int MostClasses = 10;

    /// <summary>An annotation that is rarer than this marks a start, an end or an accident, and not a trial.</summary>
    private const int LeastTrials = 5;

    /// <summary>Long enough for an evoked response, where stimuli follow each other more quickly.</summary>
    private const double EvokedSeconds = 0.8;

    /// <summary>An annotation that lasts longer is a state, such as a sleep stage, with many windows in it.</summary>
    private const double LongestTrialSeconds = 10;

    private const double LongestWindowSeconds = 4;

    /// <summary>Columns that say how a study was organised, and not what it is about.</summary>
    private static readonly string[] Bookkeeping =
        ["subject", "session", "run", "trial", "block", "date", "day", "cohort", "part", "split", "fold", "site"];

    /// <summary>Annotations that start with these words describe the recording, and not a trial.</summary>
    private static readonly string[] Housekeeping = ["bad", "edge", "boundary", "new segment"];

    private static readonly SearchValues<char> ListSyntax = SearchValues.Create(",=\"()[]");

    public static RunSuggestion For(IReadOnlyList<InspectedRecording> recordings, IReadOnlyList<string> columns)
    {
        var entries = recordings.Select(recording => recording.Entry).ToList();
        var summaries = recordings.Select(recording => recording.Summary).ToList();
        var trials = TrialLabels(summaries);
        List<string> targets =
        [
            .. columns.Where(column => IsPredictable(column, entries)),
            .. trials.Count > 1 ? ["event"] : Array.Empty<string>(),
            .. entries.DistinctBy(Subject).Count() > 1 ? ["subject"] : Array.Empty<string>(),
        ];
        var usual = new ExperimentSettings().WindowSeconds;
        return new RunSuggestion(targets, targets switch
        {
            [] => [],
            ["event", ..] => ["--target", "event", .. EventOptions(summaries, trials, usual)],
            _ => ["--target", targets[0], .. Window(Math.Min(usual, UnbrokenSeconds(summaries)), usual)],
        });
    }

    /// <param name="reading">The data, and the options that they were read with.</param>
    public void Print(IReadOnlyList<string> reading)
    {
        Terminal.Result();
        if (Targets.Count == 0)
        {
            Terminal.Paragraph("There is nothing to predict yet. eegml run needs several people, repeated events of "
                + "two kinds, or a manifest with a column of classes.");
            return;
        }

        var others = Targets.Count > 1 ? $" (--target could also be {Spelling.List(Targets.Skip(1))})" : "";
        Terminal.Paragraph($"To search for a model{others}:");
        Terminal.Result($"  {Shell.Join(["eegml", "run", .. reading, .. Options])}");
    }

    private static string? Subject(RecordingEntry entry) => entry.Labels.GetValueOrDefault("subject");

    private static bool IsPredictable(string column, List<RecordingEntry> entries)
    {
        var classes = entries.ToLookup(entry => entry.Labels.GetValueOrDefault(column));
        if (Bookkeeping.Contains(column, StringComparer.OrdinalIgnoreCase)
            || column.EndsWith("path", StringComparison.OrdinalIgnoreCase)
            || classes.Contains(null)
            || classes.Count is < 2 or > MostClasses)
        {
            return false;
        }

        // A column is a trait if each person has one value of it. Then it is tested on other people, so each value
        // needs at least two.
        var isTrait = classes.Sum(own => own.DistinctBy(Subject).Count()) == entries.DistinctBy(Subject).Count();
        return !isTrait || classes.All(own => own.DistinctBy(Subject).Count() > 1);
    }

    private static List<string> TrialLabels(List<RecordingSummary> summaries) =>
    [
        .. summaries.SelectMany(summary => summary.Events).CountBy(item => item.Label)
            .Where(label => label.Value >= Math.Max(LeastTrials, summaries.Count / 2) && CanBeListed(label.Key))
            .Where(label => !Housekeeping.Any(word => label.Key.StartsWith(word, StringComparison.OrdinalIgnoreCase)))
            .OrderByDescending(label => label.Value)
            .Take(MostClasses)
            .Select(label => label.Key)
            .Order(Selection.NaturalOrder),
    ];

    private static bool CanBeListed(string label) =>
        !string.IsNullOrWhiteSpace(label) && !label.AsSpan().ContainsAny(ListSyntax);

    private static string[] EventOptions(List<RecordingSummary> summaries, List<string> labels, double usual)
    {
        var trials =
            summaries.ConvertAll(summary => summary.Events.Where(item => labels.Contains(item.Label)).ToList());
        var lasting = trials.SelectMany(own => own).Select(item => item.DurationSeconds).Median();
        var apart = trials.SelectMany(own => own.Zip(own.Skip(1), (one, next) => next.OnsetSeconds - one.OnsetSeconds))
            .DefaultIfEmpty(usual)
            .Median();
        var room = lasting >= EvokedSeconds ? lasting : Math.Max(EvokedSeconds, apart);
        var seconds = Math.Min(Math.Min(room, LongestWindowSeconds), UnbrokenSeconds(summaries));
        string[] step = lasting > LongestTrialSeconds ? ["--step", Tenths(seconds)] : [];
        return ["--events", string.Join(',', labels), .. Window(seconds, usual), .. step];
    }

    /// <summary>The longest stretch between gaps, in the median recording.</summary>
    private static double UnbrokenSeconds(List<RecordingSummary> summaries) => summaries
        .Select(own =>
            own.Breaks.Prepend(0).Zip(own.Breaks.Append(own.Length), (from, to) => to - from).Max() / own.RateHz)
        .Median();

    private static string[] Window(double seconds, double usual) =>
        seconds == usual ? [] : ["--window", Tenths(seconds)];

    /// <summary>Rounded down to a tenth of a second, and at least one tenth.</summary>
    private static string Tenths(double seconds) => Invariant($"{Math.Max(1, Math.Floor((10 * seconds) + 1e-6)) / 10}");
}
