namespace EegMl.Signals;

/// <summary>The words by which amplifiers and people label channels that are not EEG.</summary>
internal static class ChannelWords
{
    // A word with a star matches wherever it occurs in a label; the others match a whole run of letters.
    private static readonly (ChannelType Type, string Words)[] Known =
    [
        (ChannelType.Eog, "*eog loc roc heo veo heol heor veou veol eye lo io so"),
        (ChannelType.Ecg, "*ecg *ekg heart"),
        (ChannelType.Emg, "*emg chin leg"),
        (ChannelType.Trigger,
            "*trig *marker *stim event events eventid status sti trg mark mrk mk ttl din sync photic"),
        (ChannelType.Reference, "reference ref drl cms gnd ground"),
        (ChannelType.Other, "*aux *accel *gyro *count *timestamp *annotation *battery *quality *impedance"),
        (ChannelType.Other, "*resp *pleth *therm *pulse *analog *digital"),
        (ChannelType.Other, "acc accx accy accz gyr mag mot motion time index sample package packet interpolated"),
        (ChannelType.Other, "cq eq hsi rssi misc other dc bip meg erg"),
        (ChannelType.Other, "gsr eda ppg bvp spo sao etco hr ibi bursts suppr temp temperature"),
        (ChannelType.Other, "flow airflow snore thor thorax chest abd abdo abdomen"),
        (ChannelType.Other, "position light audio sound mic photo photodiode keyb mouse x y z"),
        (ChannelType.Other, "pow delta theta alpha beta gamma"),
    ];

    public static ChannelType? TypeOf(string label)
    {
        var lower = label.ToLowerInvariant();
        var runs = string.Concat(lower.Select(c => char.IsLetter(c) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // BioSemi's EXG1 to EXG8 are loose electrodes, while OpenBCI calls its EEG "EXG Channel 0".
        if (runs is ["exg"])
        {
            return ChannelType.Other;
        }

        // What follows a dash is the reference of the channel, not its kind.
        runs = runs is [_, .., "ref"] ? runs[..^1] : runs;
        foreach (var (type, words) in Known)
        {
            if (words.Split(' ').Any(Matches))
            {
                return type;
            }
        }

        return null;

        bool Matches(string word) =>
            word[0] == '*' ? lower.Contains(word[1..], StringComparison.Ordinal) : runs.Contains(word);
    }
}
