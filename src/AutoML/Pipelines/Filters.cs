using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>The preprocessing that settings ask for.</summary>
internal static class Filters
{
    /// <summary>Exactly what <c>--filter</c> says, with the stage's defaults for the rest.</summary>
    public static Preprocessing Given(ExperimentSettings settings) => (Preprocessing)Parse(settings).Stage;

    /// <summary>
    /// The same without mains hum, unless the user has said otherwise. Hum tells where and when a recording was made:
    /// within a sitting that passes for who was recorded, and on another day it misleads.
    /// </summary>
    public static Preprocessing ForSearch(ExperimentSettings settings) =>
        Parse(settings).Fixed.Contains(nameof(Preprocessing.RemoveHum))
            ? Given(settings)
            : Given(settings) with { RemoveHum = true };

    private static AllowedStage Parse(ExperimentSettings settings) =>
        AllowedStage.ParseOptions(settings.Filter, new Preprocessing());
}
