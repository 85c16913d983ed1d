namespace EegMl.Signals;

/// <summary>A channel in the measurement info of a FIF file.</summary>
internal sealed record FifChannel(string Label, int Kind, float Range, float Calibration, int Unit)
{
    private const int Volt = 107;

    // Kinds of channel. The last three are inside the skull.
    private const int Meg = 1, Eeg = 2, Stimulus = 3, Eog = 202, MegReference = 301, Emg = 302, Ecg = 402;
    private const int Miscellaneous = 502, Seeg = 802, DeepBrain = 803, Ecog = 902;

    // Places in a channel's fixed structure. The range and the calibration follow the kind.
    private const int KindAt = 8, UnitAt = 72, LabelAt = 80, LabelBytes = 16;

    /// <summary>The label in the fixed structure, by which other parts of the file refer to the channel.</summary>
    public string ShortLabel { get; init; } = Label;

    public bool IsMeg => Kind is Meg or MegReference;

    /// <summary>The channel in which Neuromag's systems add up their trigger inputs to one code.</summary>
    public bool IsTriggerSum => Type == ChannelType.Trigger && Label is "STI 014" or "STI014" or "STI101" or "STI 101";

    /// <summary>
    /// One of those inputs. It jumps to 5 V whatever the code, so it would add an event "5" to each real one.
    /// </summary>
    public bool IsTriggerBit => Type == ChannelType.Trigger && !IsTriggerSum
        && Label.Replace(" ", "", StringComparison.Ordinal) is ['S', 'T', 'I', '0', _, _];

    public ChannelType Type => Kind switch
    {
        Eeg or Seeg or DeepBrain or Ecog => ChannelType.Eeg,
        Stimulus => ChannelType.Trigger,
        Eog => ChannelType.Eog,
        Emg => ChannelType.Emg,
        Ecg => ChannelType.Ecg,
        _ => ChannelType.Other,
    };

    public static FifChannel[] ReadAll(string path, FifBlock info)
    {
        var tags = info.Tags.FindAll(tag => tag.Kind == FifTagKind.Channel);
        var channels = new FifChannel[Limits.CheckChannels(path, tags.Count)];

        // The fixed structure has room for 15 characters. Longer names follow in a block for each channel.
        var longNames = info.Find(FifBlockKind.ChannelInfo)
            .Select(block => block.Tag(FifTagKind.ChannelLongName)?.Text()).ToList();
        for (var i = 0; i < channels.Length; i++)
        {
            var input = tags[i].Input;
            var start = tags[i].Position;
            var shortLabel = input.At(start + LabelAt).Text(LabelBytes);
            var label = (longNames.Count == channels.Length ? longNames[i] : null) ?? shortLabel;
            var kind = input.At(start + KindAt).Read<int>();
            var range = input.Read<float>();
            var calibration = input.Read<float>();
            channels[i] = new FifChannel(label, kind, range, calibration, input.At(start + UnitAt).Read<int>())
            {
                ShortLabel = shortLabel,
            };
        }

        return channels.Length > 0 ? channels : throw FileProblem.Damaged(path, $"it describes no channels");
    }

    /// <summary>
    /// MNE calls every channel miscellaneous unless told otherwise, so in a file without EEG the labels decide for
    /// those.
    /// </summary>
    public StoredChannel With(Track values, bool fileHasEeg) => new(
        Label,
        Unit == Volt ? "V" : "",
        values,
        Kind == Miscellaneous && !fileHasEeg && Electrodes.Position(Label) is not null ? null : Type);
}
