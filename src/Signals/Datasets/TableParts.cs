using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Lists the people, sessions and runs that a signal table holds as recordings of their own.</summary>
internal static class TableParts
{
    private static readonly string[] Groups = ["subject", "session", "run"];

    public static bool IsTable(string path) => RecordingFile.HasExtension(path, ".csv", ".tsv", ".txt");

    /// <summary>
    /// With each table replaced by its parts. A column that varies within a table outranks the listing's label of that
    /// name. One that does not only fills in what is missing, or tells apart people whom folders did not.
    /// </summary>
    public static Listing Expand(Listing listing, TrialFiles files)
    {
        var parts = new IReadOnlyList<IReadOnlyDictionary<string, string>>?[listing.Entries.Count];
        Workers.For(parts.Length, index => parts[index] = Labels(listing.Entries[index], files, parts.Length == 1));
        if (Array.TrueForAll(parts, own => own is null))
        {
            return listing;
        }

        var knowsPeople = listing.GuessesPeople
            && Array.TrueForAll(parts, own => own?[0].ContainsKey("subject") == true)
            && People(parts.SelectMany(own => own!)) > People(listing.Entries.Select(entry => entry.Labels));
        var entries = listing.Entries
            .Zip(parts, (entry, own) => own is null ? [entry] : Entries(entry, own, knowsPeople));
        var notes = knowsPeople ? [] : listing.Notes.ToList();
        var parted = listing.Entries.Where((_, index) => parts[index]?.Count > 1).Select(entry => entry.Path).ToList();
        if (parted.Count > 0)
        {
            var columns = parts.OfType<IReadOnlyList<IReadOnlyDictionary<string, string>>>()
                .SelectMany(Varying).Distinct();
            var each = string.Join(" and ", Groups.Intersect(columns));
            notes.Add($"{Spelling.List(parted, 2)}: read as a recording for each {each}.");
        }

        return listing with { Entries = [.. entries.SelectMany(own => own)], Notes = notes };

        static int People(IEnumerable<IReadOnlyDictionary<string, string>> labels) =>
            labels.Select(own => own.GetValueOrDefault("subject")).OfType<string>().Distinct().Count();
    }

    private static IReadOnlyList<IReadOnlyDictionary<string, string>>? Labels(
        RecordingEntry entry, TrialFiles files, bool isAlone)
    {
        if (!IsTable(entry.Path)
            || RecordingFile.Probe(entry.Path, head => head.Length > 0 && CsvReader.HasGroups(entry.Path)) != true)
        {
            return null;
        }

        try
        {
            return [.. files.Parts(entry.Path).Select(part => part.Labels)];
        }
        catch (BadInputException) when (!isAlone)
        {
            // Reading the file will fail too, and there the user can choose to skip it.
            return null;
        }
    }

    private static IEnumerable<string> Varying(IReadOnlyList<IReadOnlyDictionary<string, string>> parts) =>
        parts.SelectMany(part => part.Keys).Distinct()
            .Where(column => parts.Any(part => part.GetValueOrDefault(column) != parts[0].GetValueOrDefault(column)));

    private static IEnumerable<RecordingEntry> Entries(
        RecordingEntry file, IReadOnlyList<IReadOnlyDictionary<string, string>> parts, bool knowsPeople)
    {
        if (parts.Count > 1 && file.EventsPath is { } events)
        {
            throw new BadInputException($"{file.Path} holds several recordings, so the times in {events} are unclear. "
                + "Give each its own table, or put the events in a column.");
        }

        var varying = Varying(parts).ToList();
        var outranking = knowsPeople ? [.. varying, "subject", "session"] : varying;
        var seen = new Dictionary<string, int>();
        foreach (var (index, labels) in parts.Index())
        {
            var own = labels
                .OrderBy(label => Array.IndexOf(Groups, label.Key) is >= 0 and var place ? place : Groups.Length)
                .Select(label => (label.Key, (string?)label.Value))
                .ToList();
            var entry = (file with { Labels = new Dictionary<string, string>() })
                .WithDefaults(own.Where(label => outranking.Contains(label.Key)))
                .WithDefaults(file.Labels.Select(label => (label.Key, (string?)label.Value)))
                .WithDefaults(own);
            var name = string.Join(
                ", ", Groups.Intersect(varying).Select(column => $"{column} {labels.GetValueOrDefault(column)}"));
            var turn = seen[name] = seen.GetValueOrDefault(name) + 1;
            yield return parts.Count == 1
                ? entry with { IsSolePart = true }
                : entry with { Part = index, PartName = turn == 1 ? name : $"{name}, part {turn}" };
        }
    }
}
