namespace EegMl.AutoML;

/// <summary>What every JSON file of a run folder says of its own origin.</summary>
internal static class RunFormat
{
    /// <summary>The version of the run folder's format.</summary>
    public const int Version = 1;

    public static string ProductVersion => typeof(RunFormat).Assembly.GetName().Version!.ToString(3);
}
