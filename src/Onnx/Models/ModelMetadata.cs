using System.Globalization;
using System.Text.Json;

namespace EegMl.Onnx;

/// <summary>
/// A <see cref="ModelInfo"/> as the text entries of an ONNX model's metadata. Whatever is wrong with them is an <see cref="InvalidDataException"/>.
/// </summary>
internal static class ModelMetadata
{
    public const int FormatVersion = 1;
    public const string VersionKey = "eegml.formatVersion";
    public const string VerificationKey = "eegml.verification";

    private const int MostChannels = 4096;
    private const int MostClasses = 100_000;
    private const int MostInputValues = 1 << 24;
    private const double MostRateHz = 100_000;

    public static Dictionary<string, string> Of(ModelInfo info) => new (string Key, object? Value)[]
    {
        (VersionKey, FormatVersion),
        ("eegml.channels", info.Channels),
        ("eegml.classes", info.Classes),
        ("eegml.rate", info.RateHz),
        ("eegml.window", info.WindowSamples),
        ("eegml.margin", info.MarginSamples),
        ("eegml.step", info.StepSamples),
        ("eegml.target", info.Target),
        ("eegml.events", new SortedDictionary<string, string>(info.Events.ToDictionary(), StringComparer.Ordinal)),
        ("eegml.offset", info.OffsetSeconds),
        ("eegml.repair", info.RepairShare),
        ("eegml.pipeline", info.Pipeline),
        (VerificationKey, info.Verification),
    }.Where(entry => entry.Value is not null).ToDictionary(entry => entry.Key, entry => entry.Value as string ?? JsonSerializer.Serialize(entry.Value));

    public static int Version(IReadOnlyDictionary<string, string> entries) => Required<int>(entries, VersionKey);

    public static ModelInfo Parse(IReadOnlyDictionary<string, string> entries)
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
            RepairShare = Optional<double?>(entries, "eegml.repair"),
            Pipeline = entries.GetValueOrDefault("eegml.pipeline", ""),
            Verification = entries.GetValueOrDefault(VerificationKey),
        };

        Within("channels", info.Channels.Count, 1, MostChannels);
        Within("classes", info.Classes.Count, 1, MostClasses);
        Within("samples in a second", info.RateHz, 1, MostRateHz);
        Within("samples in a window", window, 1, MostInputValues);
        Within("samples in a margin", info.MarginSamples, 0, MostInputValues);
        Within("samples in a step", info.StepSamples, 1, 1 << 30);
        Within("values in one input", (double)info.Channels.Count * info.Input.Samples, 1, MostInputValues);
        Within("seconds from an event to its window", info.OffsetSeconds, -3600, 3600);
        Within("as the share that makes a channel bad", info.RepairShare ?? 0, 0, 1);
        return info.Channels.Concat(info.Classes).Concat(info.Events.Values).Any(name => name is null)
            ? throw new InvalidDataException("a channel or a class has no name")
            : info;
    }

    private static void Within(string what, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
        {
            throw new InvalidDataException(string.Create(CultureInfo.InvariantCulture,
                $"it claims {value:#,0.###} {what}, and the limits are {least:N0} to {most:N0}"));
        }
    }

    private static T Required<T>(IReadOnlyDictionary<string, string> entries, string key) =>
        entries.ContainsKey(key) && Optional<T>(entries, key) is { } value ? value : throw new InvalidDataException($"it lacks {key}");

    private static T? Optional<T>(IReadOnlyDictionary<string, string> entries, string key)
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
