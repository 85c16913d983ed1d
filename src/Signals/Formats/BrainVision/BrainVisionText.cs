namespace EegMl.Signals;

/// <summary>
/// A BrainVision header or marker file: sections of key=value lines. Its first line only names the format, and may be
/// missing.
/// </summary>
internal sealed class BrainVisionText
{
    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);

    public BrainVisionText(string path)
    {
        var section = "";
        foreach (var line in TextFile.Read(path)
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            if (line is ['[', .. var name, ']'])
            {
                section = name.Trim();
            }
            else if (line[0] != ';' && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                values.TryAdd($"{section}/{key}", value);
                if (key.StartsWith("Mk", StringComparison.OrdinalIgnoreCase) && FieldText.Integer(key[2..]) is not null)
                {
                    Markers.Add(Fields(value));
                }
            }
        }
    }

    /// <summary>The fields of each marker: type, description, position from 1, size.</summary>
    public List<string[]> Markers { get; } = [];

    /// <summary>The value of a key in the section "<paramref name="section"/> Infos", or null.</summary>
    public string? this[string section, string key] => values.GetValueOrDefault($"{section} Infos/{key}");

    /// <summary>The parts of a value. Within one, \1 stands for a comma.</summary>
    public static string[] Fields(string value) =>
        [.. value.Split(',').Select(field => field.Replace(@"\1", ",", StringComparison.Ordinal).Trim())];

    public bool Says(string section, string key, string value) =>
        value.Equals(this[section, key], StringComparison.OrdinalIgnoreCase);

    public long? Integer(string section, string key) => FieldText.Integer(this[section, key]);
}
