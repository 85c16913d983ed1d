using YamlDotNet.RepresentationModel;

namespace EegMl.AutoML;

/// <summary>A key, its value, and the line that set it.</summary>
internal sealed record Change(SettingKey Key, YamlNode Value, string Place)
{
    /// <summary>
    /// A choice of recordings narrows the one in force, so that factors cross. Any other value replaces it.
    /// </summary>
    public ExperimentSettings Apply(ExperimentSettings settings)
    {
        var changed = ExperimentFile.Apply(settings, Key.Name, Value, Place);
        return Key.IsSelection && Key.Format(settings) is { } before && Key.Format(changed) is { } added
            ? Key.Set(settings, $"{before}; {added}", Place)
            : changed;
    }
}
