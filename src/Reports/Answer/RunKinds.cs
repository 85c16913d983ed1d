using EegMl.AutoML;

namespace EegMl.Reports;

/// <summary>The kinds of run that need words of their own.</summary>
internal static class RunKinds
{
    public static bool NamesPeople(this RunResult result) => result.Target.Equals("subject", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether fixed pipelines took turns through the recordings, so that nothing was chosen.</summary>
    public static bool Rotates(this RunResult result) => result.Split.Kind.IsRotating();
}
