using System.Text.Json.Serialization;

namespace EegMl.Core;

/// <summary>The part of an annotation that the name of an event is compared with. Models store these names.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<EventMatch>))]
internal enum EventMatch
{
    /// <summary>The label or the code, whichever fits.</summary>
    LabelOrCode,

    /// <summary>The label, whatever its case and spaces, and with or without a kind before a slash.</summary>
    Label,

    /// <summary>The label to the letter, since another that is spelled nearly alike means something else.</summary>
    ExactLabel,

    /// <summary>The code, or the label where there is no code.</summary>
    Code,

    /// <summary>The value in the column that holds the class.</summary>
    ClassColumn,
}
