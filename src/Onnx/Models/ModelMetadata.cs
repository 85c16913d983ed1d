using System.Globalization;
using System.Text.Json;
using EegMl.Core;
using Onnx;

namespace EegMl.Onnx;

/// <summary>
/// A <see cref="ModelInfo"/> as the text entries of an ONNX model's metadata. Whatever is wrong with them is an
/// <see cref="InvalidDataException"/>.
/// </summary>
internal static class ModelMetadata
{
    /// <summary>
    /// The newest. Only a model that adapts has it, so that earlier versions of EegMl still open all others.
    /// </summary>
    public const int FormatVersion = 2;
    private const string AdaptationKey = "eegml.adaptation";
    private const string VersionKey = "eegml.formatVersion";
    public const string VerificationKey = "eegml.verification";
    private const string SignalProfileKey = "eegml.signalProfile";

    private const int MostChannels = 4096;
    private const int MostClasses = 100_000;
    private const int MostInputValues = 1 << 24;
    private const double MostRateHz = 100_000;

    public static Dictionary<string, string> Of(ModelInfo info) => new (string Key, object? Value)[]
    {
        (VersionKey, info.Adaptation is null ? 1 : FormatVersion),
        ("eegml.channels", info.Channels),
        ("eegml.classes", info.Classes),
        ("eegml.rate", info.RateHz),
        ("eegml.window", info.WindowSamples),
        ("eegml.margin", info.MarginSamples),
        ("eegml.step", info.StepSamples),
        ("eegml.target", info.Target),
        ("eegml.events", new SortedDictionary<string, string>(info.Events.ToDictionary(), StringComparer.Ordinal)),
        ("eegml.offset", info.OffsetSeconds),
        ("eegml.cutting", info.Cutting),
        ("eegml.repair", info.RepairShare),
        ("eegml.pipeline", info.Pipeline),
        (AdaptationKey, info.Adaptation),
        (VerificationKey, info.Verification),
        (SignalProfileKey, info.SignalProfile),
    }.Where(entry => entry.Value is not null).ToDictionary(entry => entry.Key, entry =>
        entry.Value as string ?? JsonSerializer.Serialize(entry.Value));

    /// <summary>Null for a model that EegMl did not write.</summary>
    public static ModelInfo? Read(string path, ModelProto model)
    {
        var entries = model.MetadataProps.DistinctBy(entry => entry.Key)
            .ToDictionary(entry => entry.Key, entry => entry.Value);
        if (!entries.ContainsKey(VersionKey))
        {
            return null;
        }

        var version = Required<int>(entries, VersionKey);
        FormatVersions.Check(path, version, FormatVersion);
        Within("as its format version", version, 1, FormatVersion);
        return Parse(entries);
    }

    /// <summary>The limits, which hold for writing as for reading.</summary>
    public static void Check(ModelInfo info)
    {
        Within("channels", info.Channels.Count, 1, MostChannels);
        Within("classes", info.Classes.Count, 1, MostClasses);
        Within("samples in a second", info.RateHz, 1, MostRateHz);
        Within("samples in a window", info.WindowSamples, 1, MostInputValues);
        Within("samples in a margin", info.MarginSamples, 0, MostInputValues);
        Within("samples in a step", info.StepSamples, 1, 1 << 30);
        Within("values in one input", (double)info.Channels.Count * info.Input.Samples, 1, MostInputValues);
        Within("seconds from an event to its window", info.OffsetSeconds, -3600, 3600);
        Within("as the share that makes a channel bad", info.RepairShare ?? 0, 0, 1);
        if (info.Channels.Concat(info.Classes).Concat(info.Events.Values).Any(name => name is null))
        {
            throw new InvalidDataException("a channel or a class has no name");
        }

        Within("values in its calibration", info.Adaptation?.Size ?? 1, 1, MostInputValues);
        if (info.Adaptation is { Columns: var columns } && (columns is null or [] || columns.Any(name => name is null)))
        {
            throw new InvalidDataException($"its {AdaptationKey} cannot be read");
        }

        if (info.Cutting is { Matches: null })
        {
            throw new InvalidDataException("its eegml.cutting cannot be read");
        }

        if (info.Channels.Distinct().Count() < info.Channels.Count
            || info.Classes.Distinct().Count() < info.Classes.Count)
        {
            throw new InvalidDataException("two channels or two classes have the same name");
        }
    }

    private static ModelInfo Parse(Dictionary<string, string> entries)
    {
        var window = Required<int>(entries, "eegml.window");
        var info = new ModelInfo
        {
            Channels = Required<string[]>(entries, "eegml.channels"),
            Classes = Required<string[]>(entries, "eegml.classes"),
            RateHz = Required<double>(entries, "eegml.rate"),
            WindowSamples = window,
            MarginSamples = Required<int>(entries, "eegml.margin"),
            StepSamples = Optional<int?>(entries, "eegml.step") ?? window,
            Target = entries.GetValueOrDefault("eegml.target", "subject"),
            Events = Optional<Dictionary<string, string>>(entries, "eegml.events") ?? [],
            OffsetSeconds = Optional<double>(entries, "eegml.offset"),
            Cutting = Optional<CutRules>(entries, "eegml.cutting"),
            RepairShare = Optional<double?>(entries, "eegml.repair"),
            Pipeline = entries.GetValueOrDefault("eegml.pipeline", ""),
            Adaptation = Optional<ModelAdaptation>(entries, AdaptationKey),
            Verification = entries.GetValueOrDefault(VerificationKey),
            SignalProfile = entries.GetValueOrDefault(SignalProfileKey),
        };

        Check(info);
        return info;
    }

    private static void Within(string what, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
        {
            throw new InvalidDataException(string.Create(CultureInfo.InvariantCulture,
                $"it claims {value:#,0.###} {what}, and the limits are {least:N0} to {most:N0}"));
        }
    }

    private static T Required<T>(Dictionary<string, string> entries, string key) =>
        entries.ContainsKey(key) && Optional<T>(entries, key) is { } value
            ? value
            : throw new InvalidDataException($"it lacks {key}");

    private static T? Optional<T>(Dictionary<string, string> entries, string key)
    {
        try
        {
            return entries.TryGetValue(key, out var text) ? JsonSerializer.Deserialize<T>(text) : default;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"its {key} cannot be read", error);
        }
    }
}
