using EegMl.Features;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// What the report draws beyond the scores: the content of <c>diagnostics.json</c>. No choice depends on it.
/// </summary>
internal sealed record RunDiagnostics
{
    public int FormatVersion { get; init; } = RunFormat.Version;

    /// <summary>The runtime and the system of the run.</summary>
    public string Machine { get; init; } = "";

    public IReadOnlyList<FeatureMap> Maps { get; init; } = [];

    /// <summary>The person of each point of the maps.</summary>
    public IReadOnlyList<string> People { get; init; } = [];

    /// <summary>The class of each point of the maps.</summary>
    public IReadOnlyList<string> Classes { get; init; } = [];

    /// <summary>Whether the points are test windows. With several test folds, the saved model has none.</summary>
    public bool MapsAreOfTest { get; init; }

    public Informativeness? Informativeness { get; init; }

    /// <summary>The training windows that informativeness was measured on, in words.</summary>
    public string InformativenessSample { get; init; } = "";

    public BumpPicture? Bumps { get; init; }

    /// <summary>The window that the bumps model, in words.</summary>
    public string BumpSample { get; init; } = "";

    public IReadOnlyList<RocCurve> Roc { get; init; } = [];

    public ClassAverages? Averages { get; init; }

    public FusionChoice? Fusion { get; init; }
}

/// <summary>A t-SNE projection of one pipeline's features.</summary>
internal sealed record FeatureMap(string Features, bool Deep, float[] X, float[] Y);
