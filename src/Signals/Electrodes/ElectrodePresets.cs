using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Named sets of electrodes: those of headsets, and those that papers tried.</summary>
public static class ElectrodePresets
{
    /// <summary>Every preset by name.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyList<string>> All { get; } =
        new (string Name, string Electrodes)[]
    {
        ("10-20", "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2"),
        ("muse", "TP9 AF7 AF8 TP10"),
        ("emotiv", "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4"),
        ("emotiv-insight", "AF3 T7 Pz T8 AF4"),

        // Buzzelli, Bianco and Napoletano.
        ("enobio", "Fpz C3 C4 Pz"),
        ("eeglass-4", "Fpz T9 T10 Iz"),
        ("eeglass-3", "Fpz T9 T10"),
        ("eeglass-2", "T9 T10"),

        // Wilaiprasitporn et al. list the frontal set. They show the other four only in a figure, so these are our
        // reading of their names.
        ("frontal-5", "F7 F3 Fz F4 F8"),
        ("central-parietal-5", "C3 Cz C4 CP1 CP2"),
        ("temporal-5", "T7 T8 Cz CP5 CP6"),
        ("occipital-parietal-5", "PO3 PO4 O1 Oz O2"),
        ("frontal-parietal-5", "F3 F4 Fz P3 P4"),

        // La Rocca, Campisi and Solé-Casals: the nine that their fusion chose, in their order.
        ("triplet-1", "PO3 POz PO4"),
        ("triplet-2", "O1 POz O2"),
        ("triplet-3", "CP5 CPz CP6"),
        ("triplet-4", "TP7 CPz TP8"),
        ("triplet-5", "PO1 POz PO2"),
        ("triplet-6", "POz Pz CPz"),
        ("triplet-7", "T7 Cz T8"),
        ("triplet-8", "P5 Pz P6"),
        ("triplet-9", "CPz Cz FCz"),
    }.ToDictionary(preset => preset.Name, IReadOnlyList<string> (preset) =>
        Array.AsReadOnly(preset.Electrodes.Split(' '))).AsReadOnly();

    /// <summary>Normalised channel names, each once and in the order given, with presets written out.</summary>
    /// <param name="namesOrPresets">Each may itself be a list with commas.</param>
    public static IReadOnlyList<string> Resolve(IEnumerable<string> namesOrPresets)
    {
        ArgumentNullException.ThrowIfNull(namesOrPresets);
        var words = namesOrPresets.SelectMany(
            text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        return [.. words.SelectMany(word => Preset(word) ?? [Electrodes.Identify(word).Name])
            .Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static IReadOnlyList<string>? Preset(string name) =>
        All.FirstOrDefault(preset => Spelling.Same(preset.Key, name.Replace(' ', '-'))).Value;
}
