using System.Text.Json;
using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>The JSON that models and galleries store: nothing may be missing, and no number may be NaN.</summary>
internal static class StoredJson
{
    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    /// <summary>
    /// Throws <see cref="InvalidDataException"/> with <paramref name="fault"/> unless the text holds a usable value.
    /// </summary>
    public static T Parse<T>(string text, Func<T, bool> isUsable, string fault)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(text, Options) is { } value && isUsable(value)
                ? value
                : throw new InvalidDataException(fault);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(fault, error);
        }
    }
}
