namespace EegMl.AutoML;

/// <summary>How the kinds of split compare.</summary>
internal static class SplitKinds
{
    private static readonly SplitKind[] StrictestFirst =
        [SplitKind.Subject, SplitKind.Session, SplitKind.Recording, SplitKind.Block, SplitKind.Random];

    public static bool IsRotating(this SplitKind kind) => kind is SplitKind.Rotating or SplitKind.RotatingOverlapped;

    /// <summary>Whether one recording has windows on both sides.</summary>
    public static bool DividesRecordings(this SplitKind kind) =>
        kind is SplitKind.Block or SplitKind.Random || kind.IsRotating();

    /// <summary>Whether neighbouring windows lie on both sides, with no gap between them.</summary>
    public static bool IsOptimistic(this SplitKind kind) => kind is SplitKind.Random or SplitKind.RotatingOverlapped;

    public static bool IsWeakerThan(this SplitKind kind, SplitKind other) => other.AndWeaker().Skip(1).Contains(kind);

    /// <summary>This kind, and then those to fall back on where the data do not allow it.</summary>
    public static IEnumerable<SplitKind> AndWeaker(this SplitKind kind) =>
        StrictestFirst.SkipWhile(other => other != kind);
}
