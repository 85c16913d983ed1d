using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>The preprocessing that settings ask for.</summary>
internal static class Filters
{
    /// <summary>Exactly what <c>--filter</c> says, with the stage's defaults for the rest.</summary>
    public static Preprocessing Given(ExperimentSettings settings) =>
        (Preprocessing)AllowedStage.ParseOptions(settings.Filter, new Preprocessing()).Stage;
}
