using System.Security.Cryptography;
using System.Text;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>One value of <c>--each</c>. Its recordings are trained and tested on as if there were no others.</summary>
/// <param name="Name">The value, or those of several columns with commas between them.</param>
/// <param name="Where">The selection of its recordings.</param>
/// <param name="FolderName">
/// Safe on every file system, and unlike that of any other value even where case is ignored.
/// </param>
/// <param name="Entries">Its recordings.</param>
internal sealed record EachValue(string Name, string Where, string FolderName, IReadOnlyList<RecordingEntry> Entries)
{
    private const int LongestName = 60;
    private const int HashDigits = 12;

    /// <summary>The values in the data, in natural order. Refuses a recording that has none.</summary>
    public static IReadOnlyList<EachValue> All(Dataset dataset, ExperimentSettings settings)
    {
        var isChosen = settings.Where is null ? _ => true : Selection.Parse(settings.Where, dataset, "--where");
        var entries = dataset.Entries.Where(isChosen).ToList();
        if (entries.Count == 0)
        {
            throw new BadInputException($"--where {settings.Where} leaves no recording of {dataset.Path}.");
        }

        var groups = Grouping.Checked(settings.Each, dataset, entries, "--each");
        var values = entries.GroupBy(groups.KeyOf).Select(own => Of(groups, [.. own], settings.Where))
            .OrderBy(value => value.Name, Selection.NaturalOrder).ToList();
        var namesakes = values.ToLookup(value => value.FolderName, StringComparer.OrdinalIgnoreCase);
        return values.ConvertAll(value => namesakes[value.FolderName].Count() == 1
            ? value
            : value with { FolderName = Marked(value.FolderName, groups.KeyOf(value.Entries[0])) });
    }

    private static EachValue Of(Grouping groups, RecordingEntry[] entries, string? where)
    {
        var values = groups.ValuesOf(entries[0]);
        var conditions = groups.Columns.Zip(values, (column, value) => $"{column}={Selection.Quote(value)}");
        var wanted = string.Join('_', groups.Columns.Zip(values, (column, value) => $"{column}-{value}"));
        var safe = string.Concat(
            wanted.Take(LongestName).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_'));
        return new EachValue(
            string.Join(", ", values),
            string.Join("; ", conditions.Append(where).OfType<string>()),
            safe == wanted ? safe : Marked(safe, groups.KeyOf(entries[0])),
            entries);
    }

    // No plain name has a dot, so a marked one cannot meet it.
    private static string Marked(string name, string key) =>
        $"{name}.{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)))[..HashDigits]}";
}
