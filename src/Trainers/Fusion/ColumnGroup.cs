using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>The columns of one band on one set of electrodes. In a join of features, each feature's bands are its own.</summary>
internal sealed record ColumnGroup(string Band, string Set, int[] Columns)
{
    private const string All = "all";
    private const char Joiner = '~';

    public static ColumnGroup[] Find(IReadOnlyList<string> slotNames, Fusion options)
    {
        var slots = slotNames.Select((name, column) => Read(name, column, options.ByBand)).ToArray();
        if (options.Bands is { } bands)
        {
            options.Require(bands.Count > 0, "bands must list at least one band");
            var present = slotNames.Select(BandOf).OfType<string>().Distinct().ToArray();
            if (bands.Except(present, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            {
                throw new BadInputException($"{options.Name}: no feature is of the band {unknown}. {Spelling.Hint(unknown, present)}");
            }

            slots = Array.FindAll(slots, slot => bands.Contains(BandOf(slotNames[slot.Column]), StringComparer.OrdinalIgnoreCase));
        }

        if (options.Sets is null)
        {
            return [.. slots.GroupBy(slot => (slot.Band, slot.Electrodes), slot => slot.Column)
                .Select(own => new ColumnGroup(own.Key.Band, own.Key.Electrodes, [.. own]))];
        }

        options.Require(options.Sets.Count > 0, "sets must list at least one set, such as [O1~Oz~O2]");
        var places = slots.GroupBy(slot => slot.Electrodes).Select(own => (Electrodes: Split(own.Key), Slots: own)).ToArray();
        var known = places.SelectMany(place => place.Electrodes).Distinct().ToArray();
        return [.. options.Sets.Distinct().SelectMany(set =>
        {
            var electrodes = Split(set ?? "");
            if (electrodes.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } missing)
            {
                throw new BadInputException(
                    $"{options.Name}: the set {set} needs {missing}, and no feature is of that electrode. {Spelling.Hint(missing, known)}");
            }

            var inside = places.Where(place => !place.Electrodes.Except(electrodes, StringComparer.OrdinalIgnoreCase).Any())
                .SelectMany(place => place.Slots).ToArray();
            options.Require(inside.Length > 0, $"no feature lies wholly inside the set '{set}'");
            return inside.GroupBy(slot => slot.Band, slot => slot.Column).Select(own => new ColumnGroup(own.Key, set!, [.. own]));
        })];
    }

    private static string? BandOf(string slotName) => slotName.Split('/').ElementAtOrDefault(1);

    private static string[] Split(string set) => set.Split(Joiner, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Reads <c>[FEATURE:]ELECTRODES/BAND[/DETAIL]</c>. A name of another form, as an embedding has, belongs to all electrodes.</summary>
    private static (string Band, string Electrodes, int Column) Read(string name, int column, bool? byBand)
    {
        var parts = name.Split('/');
        var colon = parts[0].LastIndexOf(':');
        var band = parts.Length > 1 && (byBand ?? parts.Length > 2) ? parts[1] : All;
        return (parts[0][..(colon + 1)] + band, parts.Length > 1 ? parts[0][(colon + 1)..] : All, column);
    }
}
