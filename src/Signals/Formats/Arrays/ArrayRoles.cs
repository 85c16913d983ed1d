namespace EegMl.Signals;

/// <summary>What the name of an array suggests that it holds.</summary>
internal static class ArrayRoles
{
    public static bool NamesLabels(StoredArray array) => array.Words.Any(IsLabelWord) && !NamesChannels(array);

    public static bool IsLabelWord(string word) => word is "y" or "label" or "labels" or "class" or "classes"
        or "classlabel" or "target" or "targets" or "condition" or "conditions" or "marker" or "markers" or "trigger"
        or "triggers" or "event" or "events" or "stim" or "trialinfo" or "ytrain" or "ytest";

    public static bool NamesChannels(StoredArray array) => array.Word is "clab" or "chnames" or "chanlocs"
        || array.Name.Contains("chanlocs.", StringComparison.OrdinalIgnoreCase)
        || array.Words.Any(word => word is "ch" or "chs" || word.StartsWith("chan", StringComparison.Ordinal)
            || word.StartsWith("elec", StringComparison.Ordinal));

    public static bool NamesRate(StoredArray array) =>
        array.Word is "fs" or "sf" or "sr" or "srate" or "sfreq" or "rate"
            or "fsample" or "fsamp" or "ratehz" or "fshz"
        || (array.Word.StartsWith("samp", StringComparison.Ordinal)
            && (array.Word.Contains("rate", StringComparison.Ordinal)
                || array.Word.Contains("freq", StringComparison.Ordinal)));

    public static bool NamesTimes(StoredArray array) => array.Word is "t" or "time" or "times" or "timestamps";

    public static bool NamesOnsets(StoredArray array) => array.Word is "pos" or "position" or "positions" or "trial"
        or "t" or "onset" or "onsets" or "latency" or "latencies";

    public static bool NamesUnit(StoredArray array) => array.Word is "unit" or "units";

    /// <summary>
    /// Whether it is named as something that accompanies EEG: labels, times, the eyes, an accelerometer.
    /// </summary>
    public static bool NamesOtherThanEeg(StoredArray array) => NamesLabels(array) || NamesTimes(array)
        || (!array.Words.Any(word => word is "x" or "eeg" or "data") && ChannelWords.TypeOf(array.Word) is not null);

    /// <summary>Those whose names share most words with the signal's: <c>y_train</c> for <c>X_train</c>.</summary>
    public static List<T> Nearest<T>(StoredArray signal, IEnumerable<T> items, Func<T, StoredArray> arrayOf)
    {
        var words = StoredArray.WordsOf(signal.Name).ToList();
        var byShared = items.GroupBy(item => StoredArray.WordsOf(arrayOf(item).Name).Intersect(words).Count());
        return [.. byShared.MaxBy(group => group.Key) ?? Enumerable.Empty<T>()];
    }
}
