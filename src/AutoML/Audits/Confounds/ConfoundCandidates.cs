using System.Globalization;

namespace EegMl.AutoML;

/// <summary>What a run knows of its recordings besides their signal.</summary>
internal static class ConfoundCandidates
{
    /// <summary>Far from every real value, so that recordings without one are near only to each other.</summary>
    private const double Missing = -1e18;

    public static IEnumerable<ConfoundCandidate> Of(IReadOnlyList<Source> sources, ExperimentSettings settings)
    {
        var channels = sources.Select(source => source.Summary.Channels.Select(channel => channel.Name)).ToList();
        ConfoundCandidate[] all =
        [
            ConfoundCandidate.Categories(
                Confound.Channels,
                channels.ConvertAll(names => string.Join('\n', names.Order(StringComparer.Ordinal)))),
            .. Numbers(Confound.Channels, channels.ConvertAll(names => (double?)names.Count())),

            // A rate that is worked out from time stamps differs a little from file to file.
            .. Numbers(Confound.Rate, [.. sources.Select(source => (double?)Math.Round(source.Summary.RateHz))]),
            .. Numbers(Confound.Date, [.. sources.Select(Day)]),
            .. sources.SelectMany(source => source.Entry.Labels.Keys).Distinct(StringComparer.OrdinalIgnoreCase)
                .Where(column => !Is(column, settings.Target) && !Is(column, "subject"))
                .SelectMany(column =>
                    Column(column, [.. sources.Select(source => source.Entry.Labels.GetValueOrDefault(column))])),
        ];

        // To tell people apart by what they keep from one recording to the next is the task itself.
        return settings.IsIdentity
            ? all.Where(candidate => !candidate.IsOrdered && !IsTraitOfPeople(candidate, sources))
            : all;
    }

    /// <summary>The day of a recording, where its file or a <c>date</c> column says.</summary>
    public static double? Day(Source source) =>
        Day(source.Entry.Labels.GetValueOrDefault(Confound.Date))
        ?? (source.Summary.RecordedAt is { } time ? DateOnly.FromDateTime(time).DayNumber : null);

    public static double? Number(string? text) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number : null;

    private static double? Day(string? text) =>
        Number(text) is null && DateTime.TryParse(text, CultureInfo.InvariantCulture, out var time)
            ? DateOnly.FromDateTime(time).DayNumber
            : null;

    private static bool Is(string column, string name) => column.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<ConfoundCandidate> Column(string column, List<string?> values)
    {
        var name = Is(column, Confound.Date) ? Confound.Date : column;
        var numbers = values.ConvertAll(value => Number(value) ?? Day(value));
        var isNumeric = 2 * numbers.Count(number => number is not null) > values.Count(value => value is not null);
        return isNumeric ? Numbers(name, numbers) : [ConfoundCandidate.Categories(name, values)];
    }

    /// <summary>
    /// Classes may differ in a number by its size, as in age, or by its exact value, as on alternate days.
    /// </summary>
    private static IEnumerable<ConfoundCandidate> Numbers(string name, List<double?> values)
    {
        yield return ConfoundCandidate.Categories(name, values);
        if (values.Distinct().Count() > 2)
        {
            yield return new ConfoundCandidate(name, values.ConvertAll(value => value ?? Missing), IsOrdered: true);
        }
    }

    private static bool IsTraitOfPeople(ConfoundCandidate candidate, IReadOnlyList<Source> sources)
    {
        var people = sources.Zip(candidate.Values).GroupBy(pair => pair.First.Subject, pair => pair.Second).ToList();
        return 2 * people.Count(values => values.Distinct().Count() == 1) >= people.Count;
    }
}
